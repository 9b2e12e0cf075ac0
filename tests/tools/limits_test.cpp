#include <thread>

#include "endless_model.hpp"
#include "program.hpp"
#include "support/catch.hpp"

namespace foothold::test {
namespace {

const std::string example = FOOTHOLD_SOURCE_DIR "/tools/examples/depots.lp";

TEST_CASE("A limit that leaves no solution gives the status unknown") {
  const std::string limit = GENERATE("--time-limit", "--work-limit");
  const Outcome outcome = run_foothold({"solve", example, "--json", limit, "0"});
  CHECK(outcome.exit_code == 1);
  CHECK(outcome.result().at("status") == "unknown");
  CHECK(outcome.result().at("objective") == "null");
}

TEST_CASE("A run that leaves an older solution file in place says so, and no other run does") {
  const Scratch scratch;
  const std::string solution = scratch.file("best.sol", "=obj= 1\n");
  const std::string infeasible = scratch.file("model", "min\n x\nst\n x <= -1\nend");
  const auto says_so = [&](std::vector<std::string> command) {
    command.insert(command.end(), {"--solution", solution});
    return mentions(run_foothold(command).errors, solution + " is left from an earlier run");
  };
  for (const char* command : {"solve", "pivots", "center"}) CHECK(says_so({command, infeasible}));
  CHECK(says_so({"solve", infeasible, "--relax", "--quiet"}));
  CHECK(says_so({"repair", example, "--work-limit", "0"}));
  CHECK(says_so({"solve", scratch.path("missing")}));
  CHECK(content_of(solution) == "=obj= 1\n");
  CHECK(!says_so({"solve", example}));
  std::filesystem::remove(path_of(solution));
  CHECK(!says_so({"solve", infeasible}));

  const std::vector<std::string> pooled{"solve", example,      "--pool",
                                        "1",     "--pool-dir", scratch.path("pool")};
  for (int run = 0; run < 2; ++run) CHECK(run_foothold(pooled).errors.empty());
  CHECK(mentions(run_foothold({"solve", infeasible, "--pool-dir", scratch.path("pool")}).errors,
                 "1.sol is left from an earlier run"));
}

TEST_CASE("A signal leaves the best solution, and even a kill leaves a whole one") {
  const Signal signal = GENERATE(from_range(known_signals()));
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
  if (signal == Signal::kill) return;
  CHECK(outcome.exit_code == 0);
  CHECK(outcome.result().at("status") == "feasible");
  CHECK(outcome.result().at("objective") == check.result().at("objective"));
}

TEST_CASE("A closed pipe ends the solve with code 3, and the solution is kept") {
  const Scratch scratch;
  const std::string solution = scratch.path("best.sol");
  Process process({FOOTHOLD_PROGRAM, "solve", example, "--json", "--solution", solution}, "",
                  Output::closed_pipe);
  const Outcome outcome = process.wait();
  CHECK(outcome.exit_code == 3);
  CHECK(mentions(outcome.errors, "standard output"));
  CHECK(run_foothold({"check", example, solution}).exit_code == 0);
}

#ifdef FOOTHOLD_EMULATED
TEST_CASE("A memory limit that the emulator ignores is pointed out") {
  const Outcome outcome = run_foothold({"solve", example, "--json", "--memory-limit", "1"});
  CHECK(mentions(outcome.errors, "does not enforce --memory-limit"));
  CHECK(outcome.result().at("status") == "optimal");
}
#elif !defined(__SANITIZE_ADDRESS__)  // The sanitizer's own memory is beyond any limit.
TEST_CASE("Wherever memory runs out, the run ends with a result and keeps its best solution") {
  constexpr int kColumns = 20'000;
  std::string objective;
  std::string rows;
  std::string binaries;
  std::string ones;
  for (int j = 0; j < kColumns; ++j) {
    const auto name = [](int k) { return " x" + std::to_string(k % kColumns); };
    objective += " + " + std::to_string(1 + j % 7) + name(j);
    rows += name(j) + " +" + name(7 * j + 1) + " +" + name(13 * j + 5) + " >= 1\n";
    binaries += name(j);
    ones += name(j) + " 1\n";
  }
  const Scratch scratch;
  const std::string model =
      scratch.file("model", "min\n" + objective + "\nst\n" + rows + "bin\n" + binaries + "\nend");
  const std::string start = scratch.file("start", ones);
  int empty_failures = 0;
  int failures_with_solution = 0;
  for (const std::string megabytes : {"1", "4", "7", "10", "14", "18", "24"}) {
    const std::string solution = scratch.path(megabytes + ".sol");
    const Outcome outcome =
        run_foothold({"solve", model, "--json", "--memory-limit", megabytes, "--start", start,
                      "--solution", solution, "--work-limit", "5e7"});
    INFO(megabytes << " MB: " << outcome.errors);
    const bool failed = mentions(outcome.errors, "--memory-limit is reached");
    CHECK(outcome.exit_code == (failed ? 3 : 0));
    CHECK(!mentions(outcome.errors, "does not enforce"));
    if (outcome.result().at("status") == "unknown") {
      ++empty_failures;
      continue;
    }
    failures_with_solution += failed;
    CHECK(run_foothold({"check", model, solution, "--json"}).result().at("objective") ==
          outcome.result().at("objective"));
  }
  CHECK(empty_failures > 0);
  CHECK(failures_with_solution > 0);
}
#endif

}  // namespace
}  // namespace foothold::test
