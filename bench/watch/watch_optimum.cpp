// foothold_watch MODEL SOLUTION [SECONDS [SEED [HEURISTIC]]] solves the model, and names each step
// that wrongly rules out the given solution. The exit code is 1 if there is one.
#include <cstdlib>
#include <exception>
#include <iostream>
#include <mutex>
#include <set>
#include <string>

#include "foothold/io/model_file.hpp"
#include "foothold/io/solution_file.hpp"
#include "foothold/mip/verifier.hpp"
#include "search/events.hpp"

namespace {

using namespace foothold;

int watch(const std::vector<std::string>& arguments) {
  const mip::Model model = io::read_model(arguments.at(0));
  const std::vector<double> known = io::read_solution(arguments.at(1), model).point;
  const mip::Verdict verdict = mip::verify(model, known);
  if (!verdict.feasible()) throw std::invalid_argument(arguments[1] + " is no solution");

  std::mutex mutex;
  std::set<std::string> steps;
  const auto see = [&](const heuristics::Event& event) {
    const std::lock_guard lock(mutex);
    if (const auto* lost = std::get_if<heuristics::OptimumLost>(&event.what))
      steps.emplace(lost->step);
  };
  const heuristics::Watcher watcher{see, known};
  Options options{.watcher = &watcher};
  if (arguments.size() > 3) options.seed = std::stoull(arguments[3]);
  if (arguments.size() > 4) options.heuristics = {arguments[4]};
  const Result result =
      solve(model, options, {.seconds = arguments.size() > 2 ? std::stod(arguments[2]) : 10});

  std::cout.precision(12);
  std::cout << arguments[0] << ": " << to_string(result.status) << ", bound " << result.bound
            << ", watched " << verdict.objective << '\n';
  for (const std::string& step : steps) std::cout << "  lost by " << step << '\n';
  return steps.empty() ? 0 : 1;
}

}  // namespace

int main(int count, char** words) {
  try {
    if (count >= 3) return watch({words + 1, words + count});
    std::cerr << "usage: foothold_watch MODEL SOLUTION [SECONDS [SEED [HEURISTIC]]]\n";
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
  }
  return 2;
}
