// The libraries in a program that forks, or that is granted fewer threads than it asks for.

#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <variant>

#include "base/cores.hpp"
#include "endless_model.hpp"
#include "foothold/heuristics/solve.hpp"
#include "foothold/io/model_file.hpp"
#include "program.hpp"
#include "search/events.hpp"
#include "support/catch.hpp"
#include "support/environment_posix.hpp"
#include "support/scratch.hpp"

namespace foothold::test {
namespace {

mip::Model read_endless_model() { return io::read_model(Scratch().file("model", endless_model())); }

TEST_CASE("A solve on two threads gives the same result after a fork") {
  const mip::Model model = read_endless_model();
  const auto objective = [&] {
    return solve(model, {.threads = 2, .deterministic = true}, {.work = 5'000'000}).objective;
  };
  const std::optional<double> before = objective();
  REQUIRE(before);
  const pid_t child = fork();
  if (child == 0) {
    alarm(300);  // A child that hangs must not outlive the tests.
    _exit(objective() == before ? 0 : 1);
  }
  int status = -1;
  REQUIRE(waitpid(child, &status, 0) == child);
  CHECK(status == 0);
}

TEST_CASE("With one thread for two workers, the last worker's members still run") {
  const Variable limit("OMP_THREAD_LIMIT", "1");
  std::atomic<bool> has_run = false;
  const heuristics::Watcher watcher{[&](const heuristics::Event& event) {
    const auto* turn = std::get_if<heuristics::TurnBegan>(&event.what);
    if (turn != nullptr && turn->source == "pivot-and-fix") has_run = true;
  }};
  // Beside these, its first turn comes only after many seconds.
  const std::vector<Setting> without_rivals{
      {"portfolio.lns", "off"}, {"portfolio.tabu", "off"}, {"portfolio.dive", "off"}};
  // A work limit would be shared out among the workers, and so hide one that waits for ever.
  static_cast<void>(solve(read_endless_model(),
                          {.threads = 2,
                           .deterministic = GENERATE(false, true),
                           .settings = without_rivals,
                           .watcher = &watcher},
                          {.seconds = 300, .stop = &has_run}));
  CHECK(has_run);
}

TEST_CASE("A deterministic solve does not depend on how many threads it is granted") {
  const mip::Model model = read_endless_model();
  const auto run = [&](const char* threads) {
    const Variable limit("OMP_THREAD_LIMIT", threads);
    const Result result = solve(model, {.threads = 3, .deterministic = true}, {.work = 5'000'000});
    return std::pair(result.point, result.work);
  };
  CHECK(run("1") == run("3"));
}

TEST_CASE("The program's default number of threads follows OMP_NUM_THREADS, not OMP_PROC_BIND") {
  const auto work_with = [](const std::vector<std::string>& flags) {
    std::vector<std::string> command{"solve", "-", "--json", "--deterministic", "--work-limit=5e6"};
    command.insert(command.end(), flags.begin(), flags.end());
    return run_foothold(command, endless_model()).result().at("work");
  };
  const std::string on_all = work_with({"--threads", std::to_string(default_threads())});
  const Variable pinning("OMP_PROC_BIND", "true");
  CHECK(work_with({}) == on_all);
  const Variable share("OMP_NUM_THREADS", "1");
  CHECK(work_with({}) == work_with({"--threads=1"}));
}

}  // namespace
}  // namespace foothold::test
