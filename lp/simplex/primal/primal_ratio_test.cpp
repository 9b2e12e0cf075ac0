#include "simplex/primal/primal_ratio_test.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>

namespace foothold::lp {
namespace {

// A shorter step is taken if the longest one's pivot is below this share of the best on the way.
constexpr double kPrimalPivotShare = 0.05;

/// How far a basic variable is from the bound toward which it moves when it falls at this rate.
double room(const BasicSolution& z, Row row, double fall) {
  const double* bounds = fall > 0 ? z.basic_lower.data() : z.basic_upper.data();
  return std::max(0.0, (z.basic_value[row] - bounds[row]) * std::copysign(1.0, fall));
}

}  // namespace

PrimalRatioTest::Result PrimalRatioTest::first_bound(const BasicSolution& z,
                                                     const WorkVector& column,
                                                     const Request& request) {
  const double own_step = std::abs(request.stop - z.value[request.entering]);
  double limit = std::min(own_step, std::numeric_limits<double>::max() / 1e30);
  near_rows_.clear();
  for (const Row row : column.nonzeros()) {
    const double rate = std::abs(column[row]);
    const double distance = room(z, row, request.way * column[row]);
    if (distance > limit * rate || rate < request.least_pivot) continue;
    limit = std::min(limit, (distance + request.tolerance) / rate);
    near_rows_.push_back(row);
  }
  limit_ = limit;
  if (near_rows_.empty() || own_step <= limit) return {kNone, own_step, request.stop};

  Result best;
  for (const Row row : near_rows_) {
    const Result blocked = blocked_by(z, column, request.way, row);
    if (blocked.step <= limit && (best.row == kNone || blocked.rate > best.rate)) best = blocked;
  }
  return best;
}

PrimalRatioTest::Result PrimalRatioTest::blocked_by(const BasicSolution& z,
                                                    const WorkVector& column, double way, Row row) {
  const double fall = way * column[row];
  const double rate = std::abs(fall);
  return {row, room(z, row, fall) / rate, fall > 0 ? z.basic_lower[row] : z.basic_upper[row], rate};
}

std::span<const LexicographicRule::Tie> PrimalRatioTest::ties(const BasicSolution& z,
                                                              const WorkVector& column, double way,
                                                              double most_room) {
  ties_.clear();
  for (const Row row : near_rows_) {
    const Result blocked = blocked_by(z, column, way, row);
    if (blocked.step <= limit_ && blocked.step * blocked.rate <= most_room) {
      ties_.push_back({z.basic[row], blocked.rate});
    }
  }
  return ties_;
}

PrimalRatioTest::Result PrimalRatioTest::pass_bends(const BasicSolution& z,
                                                    const WorkVector& column,
                                                    const PiecewiseCost& cost,
                                                    const Request& request, const Result& blocked) {
  breakpoints_.clear();
  const auto consider = [&](Row row, Variable v, double value, double rise) {
    const auto [position, jump] = cost.bend(v);
    if (jump * rise <= 0 || std::abs(rise) < request.least_pivot) return;
    const double step = std::max(0.0, (position - value) / rise);
    if (step <= blocked.step) {
      breakpoints_.push_back({{row, step, position, std::abs(rise)}, jump * rise});
    }
  };
  consider(kNone, request.entering, z.value[request.entering], request.way);
  for (const Row row : column.nonzeros()) {
    consider(row, z.basic[row], z.basic_value[row], -request.way * column[row]);
  }
  std::ranges::sort(breakpoints_, [](const Breakpoint& a, const Breakpoint& b) {
    return std::tie(a.result.step, a.result.rate, a.result.row) <
           std::tie(b.result.step, b.result.rate, b.result.row);
  });
  if (blocked.step < kInfinity) breakpoints_.push_back({blocked, kInfinity});
  if (breakpoints_.empty()) return blocked;

  // What is left of the descent after the last bend may be rounding error.
  const double flat = 1e-9 * request.descent;
  double descent = request.descent;
  double best_rate = 0;
  Index last = -1;
  do {
    descent -= breakpoints_[++last].slope_gain;
    best_rate = std::max(best_rate, breakpoints_[last].result.rate);
  } while (descent > flat && last + 1 < size_of(breakpoints_));
  // The sum of infeasibilities cannot fall for ever, but a cost with kinks can.
  if (descent > flat && !cost.in_phase_one()) return blocked;

  const double acceptable = std::min(1.0, kPrimalPivotShare * best_rate);
  while (breakpoints_[last].result.rate < acceptable) --last;
  return breakpoints_[last].result;
}

PrimalRatioTest::Result PrimalRatioTest::choose(const BasicSolution& z, const WorkVector& column,
                                                const PiecewiseCost& cost, const Request& request) {
  const Result blocked = first_bound(z, column, request);
  return cost.has_bends() ? pass_bends(z, column, cost, request, blocked) : blocked;
}

}  // namespace foothold::lp
