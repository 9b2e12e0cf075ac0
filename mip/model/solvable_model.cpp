#include "model/solvable_model.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>
#include <vector>

#include "base/compensated_sum.hpp"
#include "base/infinite_bounds.hpp"
#include "foothold/mip/verifier.hpp"

namespace foothold::mip {
namespace {

bool is_too_large(double value) { return std::abs(value) >= 1e100; }

void refuse_overflowing_numbers(const Model& model) {
  const auto refuse_column = [&](Column j) {
    throw std::invalid_argument("column " + model.column_name(j) +
                                " has a cost or coefficient of size 1e100 or more, which is too "
                                "large to compute with; rescale it");
  };
  const lp::LinearProgram& program = model.relaxation;
  for (Column j = 0; j < model.column_count(); ++j) {
    if (is_too_large(program.cost[j])) refuse_column(j);
    for (const auto [row, value] : program.columns[j]) {
      if (is_too_large(value)) refuse_column(j);
    }
  }
  for (const IndicatorRow& row : model.indicators) {
    for (const auto [j, value] : row.entries) {
      if (is_too_large(value)) refuse_column(j);
    }
  }
}

constexpr auto kHasHugeBound = [](const auto& range) {
  return lp::as_bound(range.lower) < range.lower || lp::as_bound(range.upper) > range.upper;
};

}  // namespace

void SolvableModel::take_out_constant() {
  const lp::LinearProgram& program = given_.relaxation;
  CompensatedSum constant{program.offset};
  std::vector<Column> fixed;
  for (Column j = 0; j < given_.column_count(); ++j) {
    const double value = program.column_lower[j];
    if (value != program.column_upper[j] || program.cost[j] * value == 0) continue;
    if (given_.is_integer(j) && value != std::rint(value)) continue;
    constant.add(program.cost[j] * value);
    fixed.push_back(j);
  }
  if (program.offset == 0 && fixed.empty()) return;
  constant_ = constant.value();
  copy_ = given_;
  copy_->relaxation.offset = 0;
  for (const Column j : fixed) copy_->relaxation.cost[j] = 0;
}

SolvableModel::SolvableModel(const Model& model) : given_(model) {
  validate(model);
  refuse_overflowing_numbers(model);
  take_out_constant();
  if (!lp::has_huge_bounds(model.relaxation) &&
      std::ranges::none_of(model.semi_continuous, kHasHugeBound) &&
      std::ranges::none_of(model.indicators, kHasHugeBound)) {
    return;
  }
  if (!copy_) copy_ = model;
  lp::remove_huge_bounds(copy_->relaxation);
  for (SemiContinuous& semi : copy_->semi_continuous)
    lp::remove_huge_bounds(semi.lower, semi.upper);
  for (IndicatorRow& row : copy_->indicators) lp::remove_huge_bounds(row.lower, row.upper);
}

}  // namespace foothold::mip
