#include "search/reporter.hpp"

#include "support/catch.hpp"

namespace foothold::heuristics {
namespace {

/// The objectives that are announced when incumbents 5, 4, …, 1 of this size wait together.
std::vector<double> announced_of_backlog(std::size_t columns, bool is_stopped) {
  std::vector<double> told;
  Options options;
  options.on_incumbent = [&](const Incumbent& incumbent) { told.push_back(incumbent.objective); };
  const std::atomic<bool> stop = is_stopped;
  const Budget budget({.stop = &stop});
  Reporter reporter(options, budget);
  const auto point = std::make_shared<const std::vector<double>>(columns);
  for (const double objective : {5, 4, 3, 2, 1}) {
    reporter.post({.text = "test", .point = point, .objective = objective});
  }
  reporter.deliver();
  return told;
}

TEST_CASE("only a stop or the memory of a backlog passes an incumbent over, and never the last") {
  CHECK(announced_of_backlog(10, false) == std::vector<double>{5, 4, 3, 2, 1});
  CHECK(announced_of_backlog(10, true) == std::vector<double>{1});
  CHECK(announced_of_backlog(3'000'000, false) == std::vector<double>{2, 1});
}

}  // namespace
}  // namespace foothold::heuristics
