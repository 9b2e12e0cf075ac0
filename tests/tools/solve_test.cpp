#include <unistd.h>

#include <array>
#include <csignal>
#include <thread>

#include "base/random.hpp"
#include "program.hpp"
#include "support/catch.hpp"

namespace foothold::test {
namespace {

const std::string depots = FOOTHOLD_SOURCE_DIR "/tools/examples/depots.lp";

/// A market split with slacks: any choice is a solution, and no search proves the best one.
std::string endless_model() {
  Random random(1);
  std::ostringstream objective;
  std::ostringstream rows;
  std::ostringstream binaries;
  constexpr int kRows = 8;
  constexpr int kColumns = 60;
  for (int i = 0; i < kRows; ++i) {
    objective << " + over" << i << " + under" << i;
    for (int j = 0; j < kColumns; ++j) rows << " + " << random.below(100) << " x" << j;
    rows << " - over" << i << " + under" << i << " = " << 25 * kColumns << '\n';
  }
  for (int j = 0; j < kColumns; ++j) binaries << " x" << j;
  return "min\n" + objective.str() + "\nst\n" + rows.str() + "bin\n" + binaries.str() + "\nend\n";
}

TEST_CASE("Every format case gets its expected answer") {
  const std::string folder = FOOTHOLD_SOURCE_DIR "/tests/io/formats/";
  std::istringstream table(content_of(folder + "expected.tsv"));
  int count = 0;
  for (std::string line; std::getline(table, line);) {
    if (count++ == 0) continue;
    std::array<std::string, 5> fields;
    std::istringstream stream(line);
    for (std::string& field : fields) std::getline(stream, field, '\t');
    const auto& [file, status, objective, needs, mention] = fields;
    INFO(line);
    const std::string path = folder + file;
    const Outcome outcome = run_foothold({"solve", path, "--json", "--work-limit", "1e9"});
    if (status == "error") {
      CHECK(outcome.exit_code == 2);
      CHECK(outcome.errors.starts_with("error: " + path));
      CHECK(mentions(outcome.errors.substr(outcome.errors.find(file) + file.size()), mention));
      continue;
    }
    CHECK(outcome.exit_code == 0);
    CHECK(outcome.result().at("status") == status);
    if (status == "optimal" && outcome.exit_code == 0) {
      CHECK(std::stod(outcome.result().at("objective")) ==
            Approx(std::stod(objective)).epsilon(1e-6).margin(1e-6));
    }
  }
  CHECK(count > 90);
}

TEST_CASE("The example's incumbents improve up to an optimum that passes the check") {
  const Scratch scratch;
  const std::string solution = scratch.path("best.sol");
  const Outcome outcome = run_foothold({"solve", depots, "--json", "--solution", solution});
  const std::vector<Event> events = outcome.events();
  REQUIRE(events.size() >= 2);
  for (std::size_t k = 0; k + 1 < events.size(); ++k) {
    CHECK(events[k].at("event") == "incumbent");
    CHECK(!events[k].at("source").empty());
    if (k > 0)
      CHECK(std::stod(events[k].at("objective")) < std::stod(events[k - 1].at("objective")));
  }
  CHECK(outcome.result().at("status") == "optimal");
  CHECK(std::stod(outcome.result().at("objective")) == Approx(5212));  // As HiGHS finds.
  const Outcome check = run_foothold({"check", depots, solution, "--json"});
  CHECK(check.exit_code == 0);
  CHECK(check.result().at("objective") == outcome.result().at("objective"));

  const Outcome restart = run_foothold({"solve", depots, "--json", "--start", solution});
  CHECK(restart.events().at(0).at("source") == "start");
}

TEST_CASE("Each LP method solves a relaxation from standard input, in the sense that is asked") {
  const std::string model = "min\n x + 1\nst\n 2 x <= 5\ngen\n x\nend";
  const std::string method = GENERATE("auto", "dual", "primal", "ipm");
  const Outcome outcome =
      run_foothold({"solve", "-", "--relax", "--lp-method", method, "--maximize", "--no-presolve",
                    "--quiet", "--solution", "/dev/stdout"},
                   model);
  CHECK(outcome.output.starts_with("=obj= 3.5\nx 2.5\noptimal: objective 3.5 ("));
}

TEST_CASE("A limit that leaves no solution gives the status unknown") {
  const std::string limit = GENERATE("--time-limit", "--work-limit");
  const Outcome outcome = run_foothold({"solve", depots, "--json", limit, "0"});
  CHECK(outcome.exit_code == 1);
  CHECK(outcome.result().at("status") == "unknown");
  CHECK(outcome.result().at("objective") == "null");
}

TEST_CASE("A signal leaves the best solution, and even a kill leaves a whole one") {
  const int signal = GENERATE(SIGINT, SIGTERM, SIGKILL);
  const Scratch scratch;
  const std::string model = scratch.file("model", endless_model());
  const std::string solution = scratch.path("best.sol");
  Process process(
      {FOOTHOLD_PROGRAM, "solve", model, "--json", "--solution", solution, "--time-limit", "100"},
      "");
  for (int polls = 0; polls < 10'000 && !std::filesystem::exists(solution); ++polls) {
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  process.send(signal);
  const Outcome outcome = process.wait();
  const Outcome check = run_foothold({"check", model, solution, "--json"});
  CHECK(check.exit_code == 0);
  if (signal == SIGKILL) return;
  CHECK(outcome.exit_code == 0);
  CHECK(outcome.result().at("status") == "feasible");
  CHECK(outcome.result().at("objective") == check.result().at("objective"));
}

TEST_CASE("A closed pipe ends the solve with code 3, and the solution is kept") {
  const Scratch scratch;
  std::array<int, 2> ends{};
  REQUIRE(pipe(ends.data()) == 0);
  close(ends[0]);
  const std::string solution = scratch.path("best.sol");
  Process process({FOOTHOLD_PROGRAM, "solve", depots, "--json", "--solution", solution}, "",
                  ends[1]);
  close(ends[1]);
  const Outcome outcome = process.wait();
  CHECK(outcome.exit_code == 3);
  CHECK(mentions(outcome.errors, "standard output"));
  CHECK(run_foothold({"check", depots, solution}).exit_code == 0);
}

TEST_CASE("A full disk gives code 3, and the result all the same") {
  if (!std::filesystem::exists("/dev/full")) return;
  const Outcome outcome = run_foothold({"solve", depots, "--json", "--solution", "/dev/full"});
  CHECK(outcome.exit_code == 3);
  CHECK(outcome.result().at("status") == "optimal");
}

TEST_CASE("Bad usage gives code 2 and its cause, before anything is solved") {
  const Scratch scratch;
  const std::string model = scratch.file("model", content_of(depots));
  const std::vector<std::array<std::string, 3>> faults{
      {"--time-limit", "nan", "--time-limit"},
      {"--time-limit", "10s", "'10s'"},
      {"--threads", "0", "--threads"},
      {"--seed", "-1", "--seed"},
      {"--heuristic", "pump,guess", "guess"},
      {"--set", "pump.colour=red", "pump.colour"},
      {"--set", "colour", "KEY=VALUE"},
      {"--lp-method", "dual", "--relax"},
      {"--maximize", "--minimize", "excludes"},
      {"--fast", "--json", "--fast"},
      {"--solution", scratch.path("missing/best.sol"), "cannot write"},
      {"--solution", model, "this is the model"},
  };
  for (const auto& [option, value, cause] : faults) {
    const Outcome outcome = run_foothold({"solve", model, option, value});
    INFO(outcome.errors);
    CHECK(outcome.exit_code == 2);
    CHECK(outcome.output.empty());
    CHECK(mentions(outcome.errors, cause));
  }
}

}  // namespace
}  // namespace foothold::test
