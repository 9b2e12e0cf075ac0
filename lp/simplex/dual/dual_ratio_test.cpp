#include "simplex/dual/dual_ratio_test.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <tuple>

namespace foothold::lp {
namespace {

// A shorter step is taken if the longest one's pivot is below this share of the best on the way.
constexpr double kDualPivotShare = 0.1;
// Up to this many breakpoints are sorted at once; more are first thinned by growing windows.
constexpr Index kFewBreakpoints = 16;
constexpr double kWindowGrowth = 4;

}  // namespace

double DualRatioTest::collect(const BasicSolution& z, RowProduct& row, const Request& request) {
  breakpoints_.clear();
  double limit = std::numeric_limits<double>::max();
  const auto consider = [&](Variable v) {
    const double rate = request.sign * row[v] * z.direction[v];
    const double slack = std::max(0.0, z.reduced_cost[v] * z.direction[v]);
    // One branch for both conditions: apart, the first is a coin toss.
    if (std::min(rate - request.least_pivot, limit * rate - slack) < 0) return;
    const double inverse_rate = 1 / rate;
    const Breakpoint point{slack * inverse_rate, (slack + request.tolerance) * inverse_rate, rate,
                           rate * (z.upper[v] - z.lower[v]), v};
    if (point.slope_loss >= request.slope) limit = std::min(limit, point.latest_step);
    breakpoints_.push_back(point);
  };
  if (row.is_listed()) {
    for (const Variable v : row.nonzeros()) consider(v);
    return limit;
  }
  for (Variable first = 0; first < row.dimension(); first += kBlockSize) {
    std::uint64_t mask = kernels_->blocking_mask(
        row.data() + first, z.direction.data() + first, z.reduced_cost.data() + first,
        std::min(kBlockSize, row.dimension() - first), request.sign, request.least_pivot, limit);
    for (; mask != 0; mask &= mask - 1) consider(first + std::countr_zero(mask));
  }
  return limit;
}

void DualRatioTest::drop_distant(double slope) {
  auto near_end = breakpoints_.begin();
  while (breakpoints_.end() - near_end > kFewBreakpoints) {
    double window = kInfinity;
    for (auto point = near_end; point != breakpoints_.end(); ++point) {
      window = std::min(window, point->latest_step);
    }
    window *= kWindowGrowth;
    for (auto point = near_end; point != breakpoints_.end(); ++point) {
      if (point->step > window) continue;
      slope -= point->slope_loss;
      std::iter_swap(point, near_end++);
    }
    if (slope <= 0) breakpoints_.erase(near_end, breakpoints_.end());
  }
}

void DualRatioTest::form_groups(double slope) {
  std::ranges::sort(breakpoints_, [](const Breakpoint& a, const Breakpoint& b) {
    return std::tie(a.step, a.variable) < std::tie(b.step, b.variable);
  });
  groups_.clear();
  for (Index next = 0; next < breakpoint_count() && (slope > 0 || next == 0);) {
    Group group{next, next};
    for (double limit = kInfinity; next < breakpoint_count(); ++next) {
      const Breakpoint& point = breakpoints_[next];
      if (point.step > limit) break;
      limit = std::min(limit, point.latest_step);
      slope -= point.slope_loss;
      if (point.rate > breakpoints_[group.pivot].rate) group.pivot = next;
    }
    groups_.push_back(group);
  }
}

Variable DualRatioTest::choose(const BasicSolution& z, RowProduct& row, const Request& request) {
  flips_.clear();
  const double limit = collect(z, row, request);
  std::erase_if(breakpoints_, [&](const Breakpoint& point) { return point.step > limit; });
  if (breakpoints_.empty()) return kNone;
  drop_distant(request.slope);
  form_groups(request.slope);

  double best_rate = 0;
  for (const Group& group : groups_)
    best_rate = std::max(best_rate, breakpoints_[group.pivot].rate);
  const double acceptable = std::min(1.0, kDualPivotShare * best_rate);
  while (breakpoints_[groups_.back().pivot].rate < acceptable) groups_.pop_back();
  for (Index k = 0; k < groups_.back().first; ++k) flips_.push_back(breakpoints_[k].variable);
  return breakpoints_[groups_.back().pivot].variable;
}

std::span<const LexicographicRule::Tie> DualRatioTest::ties(double most_slack) {
  ties_.clear();
  double limit = kInfinity;
  for (const Breakpoint& point : breakpoints_) {
    if (point.step > limit) break;
    limit = std::min(limit, point.latest_step);
    if (point.step * point.rate <= most_slack) ties_.push_back({point.variable, point.rate});
  }
  return ties_;
}

}  // namespace foothold::lp
