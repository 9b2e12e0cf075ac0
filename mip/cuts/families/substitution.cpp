#include "cuts/families/substitution.hpp"

#include <cmath>
#include <utility>

#include "base/work_costs.hpp"

namespace foothold::mip {

bool BoundSubstitution::to_knapsack(const LinearSum& sum, double sign, MixedKnapsack& knapsack,
                                    Budget& budget) {
  budget.spend(work::kVisit + (work::kVisit + work::kScatter) * size_of(sum.variables()));
  terms_.reset(relaxation_.variable_count());
  right_side_ = GuardedSum(sum.error(relaxation_));
  slack_parts_.clear();
  knapsack.slack_value = 0;
  knapsack.slack_squared_norm = 0;
  for (const lp::Variable variable : sum.variables()) {
    const double coefficient = sign * sum[variable];
    if (sum.has_cancelled(variable) || relaxation_.is_fixed(variable)) {
      absorb(variable, coefficient);
    } else if (relaxation_.is_integer(variable)) {
      terms_.add(variable, coefficient);
    } else if (!substitute_continuous(variable, coefficient, knapsack)) {
      return false;
    }
  }
  return substitute_integers(knapsack);
}

void BoundSubstitution::absorb(lp::Variable variable, double residue) {
  if (residue != 0) right_side_.add(-residue * relaxation_.likely_minimizer(variable, residue));
}

BoundSubstitution::Distance BoundSubstitution::plain_distance(lp::Variable variable,
                                                              Side side) const {
  return side == Side::lower ? Distance{variable, 1, relaxation_.lower(variable)}
                             : Distance{variable, -1, relaxation_.upper(variable)};
}

BoundSubstitution::Distance BoundSubstitution::continuous_distance(lp::Variable variable,
                                                                   double coefficient) const {
  const double below = bounds_.distance(variable, Side::lower);
  const double above = bounds_.distance(variable, Side::upper);
  // On a tie, take the side whose distance gets a positive coefficient and so stays out of s.
  const bool is_tie = std::abs(below - above) <= kFeasibilityTolerance;
  const Side side = (is_tie ? coefficient > 0 : below < above) ? Side::lower : Side::upper;
  const Distance plain = plain_distance(variable, side);
  const VariableBound* bound = bounds_.tightest(variable, side);
  if (bound == nullptr) return plain;
  return {variable, plain.direction, bound->constant, bound->control, bound->slope};
}

double BoundSubstitution::value_of(const Distance& distance) const {
  double bound = distance.constant;
  if (distance.control != kNone) bound += distance.slope * relaxation_.value(distance.control);
  return distance.direction * (relaxation_.value(distance.variable) - bound);
}

bool BoundSubstitution::substitute_continuous(lp::Variable variable, double coefficient,
                                              MixedKnapsack& knapsack) {
  const Distance distance = continuous_distance(variable, coefficient);
  if (std::isinf(distance.constant)) return false;
  right_side_.add(-coefficient * distance.constant);
  if (distance.control != kNone) terms_.add(distance.control, coefficient * distance.slope);
  if (const double weight = -coefficient * distance.direction; weight > 0) {
    slack_parts_.push_back({distance, weight});
    knapsack.slack_value += weight * value_of(distance);
    knapsack.slack_squared_norm += weight * weight;
  }
  return true;
}

bool BoundSubstitution::substitute_integers(MixedKnapsack& knapsack) {
  items_.clear();
  knapsack.items.clear();
  bool has_fraction = false;
  for (const lp::Variable variable : terms_.variables()) {
    const double coefficient = terms_[variable];
    if (terms_.has_cancelled(variable)) {
      absorb(variable, coefficient);
      continue;
    }
    const double range = relaxation_.upper(variable) - relaxation_.lower(variable);
    const Distance distance =
        plain_distance(variable, relaxation_.is_nearer_lower(variable) ? Side::lower : Side::upper);
    if (std::isinf(distance.constant)) return false;
    right_side_.add(-coefficient * distance.constant);
    items_.push_back(distance);
    knapsack.items.push_back({coefficient * distance.direction, value_of(distance), range});
    has_fraction = has_fraction || relaxation_.is_fractional(variable);
  }
  knapsack.capacity = right_side_.upper() + terms_.error(relaxation_);
  return has_fraction;
}

void BoundSubstitution::to_columns(const KnapsackCut& source, Cut& cut, Budget& budget) {
  terms_.reset(relaxation_.variable_count());
  right_side_ = GuardedSum(source.bound);
  for (Index k = 0; k < size_of(items_); ++k) expand(items_[k], source.coefficients[k]);
  for (const SlackPart& part : slack_parts_)
    expand(part.distance, -source.slack_factor * part.weight);
  cut.entries.clear();
  for (const Column column : terms_.variables()) {
    if (terms_.has_cancelled(column)) {
      absorb(column, terms_[column]);
    } else {
      cut.entries.add(column, terms_[column]);
    }
  }
  cut.bound = right_side_.upper() + terms_.error(relaxation_);
  budget.spend(std::exchange(work_, 0) + work::kScatter * size_of(terms_.variables()));
}

void BoundSubstitution::expand(const Distance& distance, double coefficient) {
  if (coefficient == 0) return;
  const double multiplier = coefficient * distance.direction;
  right_side_.add(multiplier * distance.constant);
  if (distance.control != kNone) terms_.add(distance.control, -multiplier * distance.slope);
  work_ += work::kEvaluate;
  if (const Row row = distance.variable - relaxation_.column_count(); row >= 0) {
    terms_.add(relaxation_.row(row), multiplier);
    work_ += work::kUpdate * relaxation_.row(row).size();
  } else {
    terms_.add(distance.variable, multiplier);
  }
}

}  // namespace foothold::mip
