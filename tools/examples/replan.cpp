// replan MODEL: solves a model file with a heuristic of its own and a callback, then forbids the
// largest integer of the solution and solves again, from what the Solver has learned.
// Ctrl-C ends a solve early.

#include <atomic>
#include <cmath>
#include <csignal>
#include <foothold/heuristics/solver.hpp>
#include <foothold/heuristics/turn.hpp>
#include <foothold/io/model_file.hpp>
#include <iostream>

namespace {

using namespace foothold;

std::atomic<bool> stop = false;

/// Waits for the relaxation, and offers it with all integers rounded up.
bool round_up(const mip::Model& model, Turn& turn) {
  std::optional<std::vector<double>> point = turn.relaxed_point();
  if (!point) return true;
  for (Column column = 0; column < model.column_count(); ++column) {
    if (model.is_integer(column)) (*point)[column] = std::ceil((*point)[column] - 1e-6);
  }
  turn.offer(*point);
  return false;
}

Result solve_and_show(Solver& solver) {
  const mip::Model& model = solver.model();
  Options options;
  options.custom_heuristics.push_back(
      {"round-up", [&](Turn& turn) { return round_up(model, turn); }});
  options.on_incumbent = [](const Incumbent& incumbent) {
    std::cout << "  " << incumbent.objective << " by " << incumbent.source << '\n';
  };
  stop = false;
  Result result = solver.solve(options, {.seconds = 60, .stop = &stop});
  std::cout << to_string(result.status) << ' ' << result.objective.value_or(std::nan("")) << '\n';
  return result;
}

void replan(const char* path) {
  Solver solver(io::read_model(path));
  const mip::Model& model = solver.model();
  for (const std::string& warning : model.warnings) std::cerr << "warning: " << warning << '\n';
  const Result first = solve_and_show(solver);

  Column largest = kNone;
  for (Column column = 0; column < size_of(first.point); ++column) {
    if (!model.is_integer(column)) continue;
    if (largest == kNone || first.point[column] > first.point[largest]) largest = column;
  }
  if (largest == kNone) return;
  std::cout << "without " << model.column_name(largest) << ":\n";
  solver.set_column_bounds(largest, 0, 0);
  solve_and_show(solver);
}

}  // namespace

int main(int count, char** words) {
  if (count != 2) {
    std::cerr << "usage: replan MODEL\n";
    return 2;
  }
  std::signal(SIGINT, [](int) { stop = true; });
  try {
    replan(words[1]);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
