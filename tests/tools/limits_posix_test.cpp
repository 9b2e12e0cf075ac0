#include "endless_model.hpp"
#include "program.hpp"
#include "support/catch.hpp"

namespace foothold::test {
namespace {

TEST_CASE("A full disk gives code 3, the result, and the solution in another place") {
  if (!std::filesystem::exists("/dev/full")) return;
  const std::string model = FOOTHOLD_SOURCE_DIR "/tools/examples/depots.lp";
  const Scratch scratch;
  const bool has_temporary_folder = GENERATE(true, false);
  const Outcome outcome =
      Process({"/usr/bin/env", "TMPDIR=" + scratch.path(has_temporary_folder ? "" : "missing"),
               FOOTHOLD_PROGRAM, "solve", model, "--json", "--solution", "/dev/full"},
              "")
          .wait();
  CHECK(outcome.exit_code == 3);
  CHECK(outcome.result().at("status") == "optimal");
  const std::string& errors = outcome.errors;
  const std::string path =
      has_temporary_folder
          ? errors.substr(errors.find(scratch.path("")), scratch.path("foothold-XXXXXX.sol").size())
          : scratch.file("printed", errors.substr(0, errors.find("error: ")));
  CHECK(run_foothold({"check", model, path, "--json"}).result().at("objective") ==
        outcome.result().at("objective"));
}

TEST_CASE("/dev/stdout is written to, not replaced") {
  const Outcome outcome =
      run_foothold({"solve", "-", "--relax", "--quiet", "--solution", "/dev/stdout"},
                   "max\n x\nst\n 2 x <= 5\nend");
  CHECK(outcome.output.starts_with("=obj= 2.5\nx 2.5\noptimal: objective 2.5 ("));
}

#ifndef __SANITIZE_ADDRESS__  // The sanitizer's own memory is beyond any limit.
TEST_CASE("A run that cannot start a thread goes on without it") {
  const Scratch scratch;
  const std::string solution = scratch.path("best.sol");
  const std::string model = scratch.file("model", endless_model());
  // Each new thread asks for a stack that is larger than the limit.
  const Outcome outcome =
      Process({"/bin/sh", "-c", "ulimit -s 400000; exec \"$@\"", "sh", FOOTHOLD_PROGRAM, "solve",
               model, "--json", "--threads", "2", "--memory-limit", "200", "--work-limit", "5e7",
               "--solution", solution},
              "")
          .wait();
  INFO(outcome.errors);
  CHECK(outcome.exit_code == 0);
  CHECK(run_foothold({"check", model, solution, "--json"}).result().at("objective") ==
        outcome.result().at("objective"));
}
#endif

}  // namespace
}  // namespace foothold::test
