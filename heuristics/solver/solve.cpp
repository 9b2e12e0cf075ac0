#include "foothold/heuristics/solve.hpp"

#include <chrono>

#include "log/progress_table.hpp"
#include "options/solve_options.hpp"
#include "portfolio/catalog.hpp"
#include "solver/solve_with_memory.hpp"

namespace foothold {

Result solve(const mip::Model& model, const Options& options, Budget& budget) {
  return heuristics::with_log(model, options, [&](const Options& watched) {
    return heuristics::solve_with_memory(model, watched, nullptr, budget);
  });
}

Result solve(const mip::Model& model, const Options& options, const Limits& limits) {
  Budget budget(limits.from_now());
  return solve(model, options, budget);
}

Budget::Limits Limits::from_now() const {
  heuristics::check_ranges(*this);
  constexpr double kEndlessSeconds = 1e9;  // Thirty years; far more would overflow the clock.
  if (seconds >= kEndlessSeconds) return {.work = work, .stop = stop};
  const auto span = std::chrono::duration<double>(seconds);
  return {Budget::Clock::now() + std::chrono::duration_cast<Budget::Clock::duration>(span), work,
          stop};
}

SparseVector start_at(std::span<const double> point) {
  SparseVector start;
  for (Column column = 0; column < size_of(point); ++column) start.add(column, point[column]);
  return start;
}

void validate(const Options& options) {
  heuristics::check_ranges(options);
  static_cast<void>(heuristics::Catalog(options));
}

std::vector<HeuristicInfo> list_heuristics() { return heuristics::Catalog(Options()).heuristics(); }

std::string_view to_string(SolveStatus status) {
  switch (status) {
    case SolveStatus::optimal: return "optimal";
    case SolveStatus::feasible: return "feasible";
    case SolveStatus::infeasible: return "infeasible";
    case SolveStatus::unbounded: return "unbounded";
    case SolveStatus::unknown: break;
  }
  return "unknown";
}

}  // namespace foothold
