#include <unistd.h>

#include <array>
#include <csignal>
#include <thread>

#include "base/random.hpp"
#include "program.hpp"
#include "support/catch.hpp"

namespace foothold::test {
namespace {

const std::string example = FOOTHOLD_SOURCE_DIR "/tools/examples/depots.lp";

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

TEST_CASE("A limit that leaves no solution gives the status unknown") {
  const std::string limit = GENERATE("--time-limit", "--work-limit");
  const Outcome outcome = run_foothold({"solve", example, "--json", limit, "0"});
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
  Process process({FOOTHOLD_PROGRAM, "solve", example, "--json", "--solution", solution}, "",
                  ends[1]);
  close(ends[1]);
  const Outcome outcome = process.wait();
  CHECK(outcome.exit_code == 3);
  CHECK(mentions(outcome.errors, "standard output"));
  CHECK(run_foothold({"check", example, solution}).exit_code == 0);
}

TEST_CASE("A full disk gives code 3, the result, and the solution in another place") {
  if (!std::filesystem::exists("/dev/full")) return;
  const Scratch scratch;
  const bool has_temporary_folder = GENERATE(true, false);
  const Outcome outcome =
      Process({"/usr/bin/env", "TMPDIR=" + scratch.path(has_temporary_folder ? "" : "missing"),
               FOOTHOLD_PROGRAM, "solve", example, "--json", "--solution", "/dev/full"},
              "")
          .wait();
  CHECK(outcome.exit_code == 3);
  CHECK(outcome.result().at("status") == "optimal");
  const std::string& errors = outcome.errors;
  const std::string path =
      has_temporary_folder
          ? errors.substr(errors.find(scratch.path("")), scratch.path("foothold-XXXXXX.sol").size())
          : scratch.file("printed", errors.substr(0, errors.find("error: ")));
  CHECK(run_foothold({"check", example, path, "--json"}).result().at("objective") ==
        outcome.result().at("objective"));
}

#ifndef __SANITIZE_ADDRESS__  // The sanitizer's own memory is beyond any limit.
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

TEST_CASE("A run that cannot start a thread still ends with a result and its solution") {
  const Scratch scratch;
  const std::string solution = scratch.path("best.sol");
  const std::string model = scratch.file("model", endless_model());
  const std::string start = scratch.path("start.sol");
  run_foothold({"solve", model, "--solution-limit", "1", "--solution", start});
  // Each new thread asks for a stack that is larger than the limit.
  const Outcome outcome =
      Process({"/bin/sh", "-c", "ulimit -s 400000; exec \"$@\"", "sh", FOOTHOLD_PROGRAM, "solve",
               model, "--json", "--threads", "2", "--memory-limit", "200", "--work-limit", "5e7",
               "--solution", solution, "--start", start},
              "")
          .wait();
  INFO(outcome.errors);
  CHECK(outcome.exit_code == (mentions(outcome.errors, "error: ") ? 3 : 0));
  CHECK(run_foothold({"check", model, solution, "--json"}).result().at("objective") ==
        outcome.result().at("objective"));
}
#endif

}  // namespace
}  // namespace foothold::test
