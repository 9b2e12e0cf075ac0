#include "propagation/prober.hpp"

#include <algorithm>
#include <cmath>

#include "base/compensated_sum.hpp"
#include "base/work_costs.hpp"

namespace foothold::mip {

bool Prober::probe(Column y, Budget& budget, const Visitor& visit) {
  const Domain::Mark mark = domain_.mark();
  probed_ = y;
  clear();
  for (const bool value : {false, true}) {
    if (!domain_.try_fixing(y, value ? 1 : 0, budget)) {
      clear();
      domain_.fix(y, value ? 0 : 1, {Reason::Kind::earlier});
      break;
    }
    budget.spend(work::kSort + work::kScatter * (domain_.mark() - mark));
    for (Domain::Mark position = mark + 1; position < domain_.mark(); ++position) {
      note(position, value);
    }
    if (visit && domain_.mark() > mark + 1) visit(value);
    domain_.undo(mark);
  }
  for (const auto& [z, bounds, is_in_rows] : outcomes_) {
    domain_.tighten({z, std::min(bounds[0], bounds[1])}, {Reason::Kind::earlier});
  }
  return domain_.propagate(budget);
}

void Prober::clear() {
  for (const Outcome& outcome : outcomes_) places_[outcome.z] = kNone;
  outcomes_.clear();
}

void Prober::note(Domain::Mark position, bool value) {
  const Domain::Change& change = domain_.change(position);
  const SignedColumn z = change.z;
  if (places_[z] == kNone) {
    places_[z] = size_of(outcomes_);
    outcomes_.push_back({z, {change.old_bound, change.old_bound}, true});
  }
  Outcome& outcome = outcomes_[places_[z]];
  outcome.bounds[value ? 1 : 0] = domain_.bound(z);

  const auto [kind, index] = change.reason;
  const SparseView rows = domain_.system().occurrences(signed_column(probed_, !value));
  const bool is_direct =
      kind == Reason::Kind::inequality
          ? std::binary_search(rows.indices, rows.indices + rows.size(), index) &&
                (domain_.is_integer(z) || domain_.terms(index).size() == 2)
          : kind == Reason::Kind::column && index == probed_;
  outcome.is_in_rows = outcome.is_in_rows && is_direct;
}

void Prober::add_implication(const Outcome& outcome, Inequalities& implications) const {
  constexpr double kLeastRelativeSlope = 1e-3;
  const auto [at_zero, at_one] = outcome.bounds;
  const double slope = at_one - at_zero;
  const double size = std::max({1.0, std::abs(at_zero), std::abs(at_one)});
  if (outcome.is_in_rows || !std::isfinite(slope)) return;
  if (std::abs(slope) < kLeastRelativeSlope * size) return;
  const std::array columns{unsigned_column(outcome.z), probed_};
  const std::array values{is_negated(outcome.z) ? 1.0 : -1.0, slope};
  const double error = domain_.is_integer(outcome.z) ? 0 : 4 * kRoundoff * size;
  implications.add({columns.data(), values.data(), 2}, error - at_zero);
}

}  // namespace foothold::mip
