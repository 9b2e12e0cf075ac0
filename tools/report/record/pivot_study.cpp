#include "report/record/pivot_study.hpp"

#include <utility>

#include "model/tolerances.hpp"
#include "report/record/sub_mips.hpp"

namespace foothold::report {

Options walk_options(Options options) {
  options.heuristics = {std::string(kPivotAndFix)};
  options.presolve = false;
  options.threads = 1;
  return options;
}

std::int64_t FractionalCount::after(const lp::Pivot& pivot) {
  if (!std::exchange(has_begun_, true)) {
    for (Column column = 0; column < size_of(types_); ++column) update(column, pivot.point[column]);
  }
  for (const Column column : pivot.moved) update(column, pivot.point[column]);
  return count_;
}

void FractionalCount::update(Column column, double value) {
  const bool fractional = types_[column] == mip::ColumnType::integer && !mip::is_integral(value);
  count_ += int{fractional} - int{is_fractional_[column]};
  is_fractional_[column] = fractional;
}

VertexFollower::VertexFollower(const mip::Model& model, std::string_view method, bool records,
                               Listener listener)
    : model_(model), fractional_(model), listener_(std::move(listener)) {
  if (records) recorder_.emplace(model, method);
}

void VertexFollower::see_start(lp::Simplex simplex, lp::Method method, const Budget& budget) {
  Budget unpaid = budget.fork();
  simplex.solve(unpaid, method, /*iteration_limit=*/0);
  const std::span<const double> point = simplex.values();
  see({.point = point, .moved = {}}, model_.relaxation.objective(point), simplex);
}

void VertexFollower::see(lp::Pivot pivot, double objective, const lp::Simplex& simplex) {
  pivot.objective = model_.in_own_sense(objective);
  const std::int64_t fractional = fractional_.after(pivot);
  if (listener_ && pivot.entering != kNone) listener_(pivot, fractional);
  if (recorder_) recorder_->see(pivot, simplex, fractional);
}

void VertexFollower::see(const heuristics::Event& event) {
  if (const auto* vertex = std::get_if<heuristics::VertexReached>(&event.what)) {
    see(vertex->pivot, model_.relaxation.objective(vertex->pivot.point), vertex->simplex);
  }
}

}  // namespace foothold::report
