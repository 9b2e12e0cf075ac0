// What a Domain deduces from one changed column: through cliques, no-goods, ordered sets,
// semi-continuity and the indicator rows that it triggers.
#include <algorithm>

#include "base/work_costs.hpp"
#include "model/tolerances.hpp"
#include "propagation/domain.hpp"

namespace foothold::mip {

/// What follows from the model's own bounds is not put on the trail, so no `undo` loses it.
void Domain::propagate_initial_disjunctions() {
  const Model& model = system_->model();
  for (const SemiContinuous& semi : model.semi_continuous) propagate_semi_continuity(semi);
  for (const SpecialOrderedSet& set : model.ordered_sets) propagate_set(set);
  while (!infeasible_ && next_implication_ < mark()) propagate_next_implication();
  trail_.clear();
  std::ranges::fill(latest_, kNone);
  next_implication_ = 0;
  empty_ = infeasible_;
  failure_ = {{}, {Reason::Kind::earlier}};
}

void Domain::propagate_next_implication() {
  const Model& model = system_->model();
  const Column column = changed_column(next_implication_);
  if (cliques_->size() > 0 && is_fixed(column)) {
    propagate_cliques(literal_of(column, lower(column) == 1));
  }
  no_goods_.propagate(trail_[next_implication_].z, *this);
  if (model.has_disjunctions()) {
    for (const Entry entry : system_->triggered_by(column)) reconsider(entry.index);
    for (const Entry entry : system_->semi_continuity_of(column)) {
      propagate_semi_continuity(model.semi_continuous[entry.index]);
    }
    for (const Entry entry : system_->sets_with(column)) {
      if (excludes_zero(column)) propagate_set(model.ordered_sets[entry.index]);
    }
  }
  if (!infeasible_) ++next_implication_;
}

void Domain::propagate_cliques(Literal literal) {
  for (const Index clique : cliques_->containing(literal)) {
    ++work_;
    for (const Literal other : (*cliques_)[clique]) {
      if (other == literal) continue;
      const Column column = column_of(other);
      raise(value_of(other) ? at_most(column, 0) : at_least(column, 1),
            {Reason::Kind::column, column_of(literal)});
    }
    work_ += size_of((*cliques_)[clique]);
    if (infeasible_) return;
  }
}

void Domain::propagate_set(const SpecialOrderedSet& set) {
  const Index size = size_of(set.columns);
  Index first = size;
  Index last = kNone;
  for (Index k = 0; k < size; ++k) {
    if (!excludes_zero(set.columns[k])) continue;
    first = std::min(first, k);
    last = k;
  }
  work_ += work::kUpdate * size;
  if (last == kNone) return;
  for (Index k = 0; k < size; ++k) {
    if (k > last - set.type && k < first + set.type) continue;
    fix(set.columns[k], 0,
        {Reason::Kind::column, set.columns[k <= last - set.type ? last : first]});
  }
}

void Domain::propagate_semi_continuity(const SemiContinuous& semi) {
  const Column column = semi.column;
  const Reason reason{Reason::Kind::column, column};
  if (excludes_zero(column)) {
    tighten(at_least(column, semi.lower), reason);
    tighten(at_most(column, semi.upper), reason);
  } else if (std::max(lower(column), semi.lower) >
             std::min(upper(column), semi.upper) + kFeasibilityTolerance) {
    fix(column, 0, reason);
  }
}

}  // namespace foothold::mip
