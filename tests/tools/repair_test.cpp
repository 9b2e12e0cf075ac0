#include "program.hpp"
#include "support/catch.hpp"

namespace foothold::test {
namespace {

// The origin violates a, b and c, but it is enough to drop the row that it satisfies.
const std::string kept_rows = "min\n x + y\nst\n a: x >= 2\n b: y >= 2\n c: x + y >= 5\n";
const std::string integers = "gen\n x y\nend";
const std::string overfull = kept_rows + " cap: x + y <= 1\n" + integers;

TEST_CASE("repair names the row to drop, and writes a point that satisfies the others") {
  const Scratch scratch;
  const std::string point = scratch.path("point.sol");
  const Outcome outcome = run_foothold({"repair", "-", "--json", "--solution", point}, overfull);
  CHECK(outcome.exit_code == 0);
  CHECK(outcome.result().at("status") == "infeasible");
  CHECK(outcome.result().at("objective") == "null");
  CHECK(outcome.result().at("dropped_rows") == R"(["cap"])");
  CHECK(run_foothold({"check", "-", point}, kept_rows + integers).exit_code == 0);
  CHECK(mentions(run_foothold({"repair", "-", "--quiet"}, overfull).output, "drop row cap\n"));
}

TEST_CASE("repair spares rows that are kept or heavy") {
  const Scratch scratch;
  const auto repaired = [](std::vector<std::string> flags) {
    flags.insert(flags.begin(), {"repair", "-", "--json"});
    return run_foothold(flags, overfull).result();
  };
  const std::string weights = scratch.file("weights.csv", "row;weight\r\ncap;3,5\r\nb;0,5\r\n");
  CHECK(repaired({"--keep", "ca*"}).at("dropped_rows") == R"(["a","b","c"])");
  CHECK(repaired({"--weights", weights}).at("cost") == "2.5");
  CHECK(repaired({"--weights", weights, "--weight", "?=2"}).at("dropped_rows") == R"(["cap"])");
  CHECK(repaired({"--keep", "c*"}).at("impossible") == "true");

  const Event amount = repaired({"--measure", "amount", "--weight", "cap=1.5"});
  CHECK(amount.at("dropped_rows") == R"(["c","cap"])");
  CHECK(amount.at("violations") == "[-1.0,3.0]");
  CHECK((amount.at("cost") == "5.5" && amount.at("minimal") == "true"));
  CHECK(
      mentions(run_foothold({"repair", "-", "--measure", "amount", "--keep", "?"}, overfull).output,
               "raise the upper bound of row cap by 4\n"));
}

TEST_CASE("repair refuses weights and patterns that will not do") {
  const Scratch scratch;
  const auto error = [](const char* flag, const std::string& value) {
    const Outcome outcome = run_foothold({"repair", "-", flag, value}, overfull);
    CHECK(outcome.exit_code == 2);
    return outcome.errors;
  };
  CHECK(mentions(error("--keep", "z*"), "--keep 'z*' matches no row"));
  CHECK(mentions(error("--weight", "z*=2"), "--weight 'z*' matches no row"));
  CHECK(mentions(error("--weight", "cap=0"), "--weight takes PATTERN=X"));
  CHECK(mentions(error("--weights", scratch.file("w", "a 1\nx 2\n")), "w:2: 'x' is not a row"));
  CHECK(mentions(error("--weights", scratch.file("w", "a -1\n")),
                 "w:1: the value of 'a' must be positive"));
}

TEST_CASE("repair moves a start to the nearest solution") {
  const Scratch scratch;
  const std::string start = scratch.file("start.sol", "x 9\ny 1\n");
  const Event result =
      run_foothold({"repair", "-", "--json", "--start", start}, kept_rows + integers).result();
  CHECK(result.at("status") == "feasible");
  CHECK(result.at("objective") == "11.0");
  CHECK(result.at("dropped_rows") == "[]");
}

TEST_CASE("repair reports crossed bounds by column") {
  const Outcome outcome =
      run_foothold({"repair", "-", "--json"}, kept_rows + "bounds\n 2.2 <= y <= 2.8\n" + integers);
  CHECK(outcome.exit_code == 0);
  CHECK(outcome.result().at("status") == "infeasible");
  CHECK(outcome.result().at("crossed_columns") == R"(["y"])");
}

TEST_CASE("repair has an answer at a limit only if it has a point") {
  const Outcome nothing = run_foothold({"repair", "-", "--json", "--work-limit", "0"}, overfull);
  CHECK(nothing.exit_code == 1);
  CHECK(nothing.result().at("dropped_rows") == "[]");

  // No subset of these weights has the sum, and no short search can tell.
  std::string model = "min\n x0\nst\n sum: 0 x0";
  std::string binaries = "bin\n";
  for (int j = 1; j <= 41; ++j) {
    model += " + " + std::to_string(10000 + j) + " x" + std::to_string(j);
    binaries += " x" + std::to_string(j);
  }
  model += " = 205000\n" + binaries + "\nend";
  const Outcome some = run_foothold({"repair", "-", "--json", "--work-limit", "20000"}, model);
  CHECK(some.exit_code == 0);
  CHECK(some.result().at("status") == "unknown");
  CHECK(some.result().at("dropped_rows") == R"(["sum"])");
}

}  // namespace
}  // namespace foothold::test
