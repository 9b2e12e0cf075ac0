#include "line_search/line_search.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "base/overdraft.hpp"
#include "pump/pump_options.hpp"

namespace foothold::heuristics {
namespace {

// One propagation ignores the end of a slice, so that the walk does not depend on where that falls.
constexpr Work kPropagationWork = 1'000'000;
constexpr std::uint64_t kLineSearchStream = 1;  // The pump has stream 0.

Segment reversed(Segment segment) {
  segment.from = -std::exchange(segment.to, -segment.from);
  return segment;
}

}  // namespace

void declare(OptionTable& table, LineOptions& options) {
  table.add_number("from", options.segment.from, -1000, 0,
                   "The least position on the line; the LP point is at 0 and the end point at 1.");
  table.add_number("to", options.segment.to, 0, 1000, "The greatest position on the line.");
  table.add_switch("projection", options.segment.projection,
                   "Go on along a bound that the line meets, instead of stopping.");
  table.add_integer("reach", options.segment.reach, 1, kLargestCount,
                    "The most steps that the line takes a column from the LP point.");
  table.add_switch("propagation", options.propagation,
                   "Propagate each column's value after its last change on the line.");
  table.add_switch("both-ways", options.both_ways,
                   "With propagation, walk the line a second time from its other end.");
}

LineSearch::LineSearch(const Context& context, const LineOptions& options)
    : candidate_(context),
      forward_(context.problem.model().relaxation, options.segment),
      rounding_(make_rounding(context.problem,
                              options.propagation ? PumpOptions::RoundingKind::propagation
                                                  : PumpOptions::RoundingKind::simple,
                              fixed_threshold)),
      random_(context.options.seed, kLineSearchStream),
      model_(context.problem.model()) {
  if (!options.propagation) return;
  domain_.emplace(context.problem);
  if (options.both_ways) backward_.emplace(model_.relaxation, reversed(options.segment));
}

void LineSearch::begin(std::span<const double> origin, std::span<const double> direction,
                       Budget& budget) {
  if (domain_) {
    domain_->undo(root_);
    Overdraft allowance(budget, kPropagationWork);
    if (domain_->propagate(allowance)) root_ = domain_->mark();
  }
  forward_.aim(candidate_.integers(), origin, direction, budget);
  if (backward_) {
    opposite_.resize(direction.size());
    std::ranges::transform(direction, opposite_.begin(), std::negate<>());
    backward_->aim(candidate_.integers(), origin, opposite_, budget);
  }
  // Without a breakpoint, the line is one point.
  turns_back_ = backward_ && !forward_.empty();
  side_ = &forward_;
  round_start(budget);
  candidate_.load(start_, budget);
  least_violated_ = start_;
  least_violation_ = {candidate_.violated_rows(), alpha_};
  moved_.clear();
  finished_.reset();
  submitted_ = false;
}

bool LineSearch::walk(Budget& budget) {
  while (budget.remains()) {
    if (!submitted_) {
      track_least_violated();
      submitted_ = candidate_.submit(budget);
      if (!submitted_) return false;
    } else if (finished_) {
      fix_finished_column(budget);
    } else if (!side_->empty()) {
      take_step(budget);
    } else if (!std::exchange(turns_back_, false)) {
      return true;
    } else {
      turn_back(budget);
    }
  }
  return false;
}

void LineSearch::round_start(Budget& budget) {
  start_.assign(side_->start().begin(), side_->start().end());
  rounding_->round(candidate_.integers(), start_, random_, budget);
  alpha_ = std::abs(side_->first_alpha());
}

void LineSearch::turn_back(Budget& budget) {
  if (!domain_ || !backward_) return;
  domain_->undo(root_);
  side_ = &*backward_;
  round_start(budget);
  for (const Column j : candidate_.integers()) move(j, start_[j], budget);
  budget.spend(size_of(candidate_.integers()));
}

void LineSearch::take_step(Budget& budget) {
  const Breakpoints::Breakpoint next = side_->pop(budget);
  const double before = candidate_.values()[next.column];
  alpha_ = std::abs(next.alpha);
  move(next.column, before + next.step, budget);
  if (domain_ && next.is_last) finished_ = Entry{next.column, before};
}

void LineSearch::fix_finished_column(Budget& budget) {
  const auto [column, before] = *finished_;
  finished_.reset();
  const mip::Domain::Mark mark = domain_->mark();
  const double value = candidate_.values()[column];
  Overdraft allowance(budget, kPropagationWork);
  if (!domain_->try_fixing(column, value, allowance) && before != value) {
    domain_->try_fixing(column, before, allowance);
  }
  for (mip::Domain::Mark position = mark; position < domain_->mark(); ++position) {
    const Column j = domain_->changed_column(position);
    if (model_.is_integer(j)) move(j, candidate_.values()[j], budget);
  }
}

/// To the nearest value that the domain leaves.
void LineSearch::move(Column column, double value, Budget& budget) {
  if (domain_) value = std::min(std::max(value, domain_->lower(column)), domain_->upper(column));
  if (value == candidate_.values()[column]) return;
  candidate_.set(column, value, budget);
  moved_.push_back(column);
  submitted_ = false;
}

void LineSearch::track_least_violated() {
  const std::pair violation{candidate_.violated_rows(), alpha_};
  if (violation > least_violation_) return;
  least_violation_ = violation;
  for (const Column j : moved_) least_violated_[j] = candidate_.values()[j];
  moved_.clear();
}

}  // namespace foothold::heuristics
