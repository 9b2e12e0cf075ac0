#include "search/problem.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "model/tolerances.hpp"

namespace foothold::heuristics {
namespace {

/// Makes `owned.model` the model with integral bounds for its integers. If it is another one, it is
/// copied only if a bound has to change.
const mip::Model& with_rounded_bounds(const mip::Model& given, mip::Presolved& owned) {
  const mip::Model* model = &given;
  for (Column j = 0; j < given.column_count(); ++j) {
    if (!given.is_integer(j)) continue;
    const lp::LinearProgram& program = given.relaxation;
    const double lower = std::ceil(program.column_lower[j] - mip::kFeasibilityTolerance);
    const double upper = std::floor(program.column_upper[j] + mip::kFeasibilityTolerance);
    if (lower == program.column_lower[j] && upper == program.column_upper[j]) continue;
    if (std::exchange(model, &owned.model) != &owned.model) owned.model = given;
    owned.model.relaxation.column_lower[j] = lower;
    owned.model.relaxation.column_upper[j] = upper;
  }
  return *model;
}

std::unique_ptr<mip::Presolved> unchanged(mip::Model model) {
  auto owned = std::make_unique<mip::Presolved>();
  owned->model = std::move(model);
  return owned;
}

std::unique_ptr<mip::Presolved> needed_part(mip::Presolved& presolved) {
  auto owned = std::make_unique<mip::Presolved>(std::move(presolved));
  if (!owned->is_unchanged) return owned;
  auto small = unchanged({});
  small->is_unchanged = true;
  small->implications = std::move(owned->implications);
  return small;
}

std::vector<Index> first_indices(Index count) {
  std::vector<Index> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

}  // namespace

Problem::Problem(const mip::Model& original) : Problem(&original, unchanged({})) {}

Problem::Problem(mip::Model&& original) : Problem(nullptr, unchanged(std::move(original))) {}

Problem::Problem(const mip::Model& original, mip::Presolved presolved)
    : Problem(presolved.is_unchanged ? &original : nullptr, needed_part(presolved)) {}

Problem::Problem(const mip::Model* borrowed, std::unique_ptr<mip::Presolved> owned)
    : Structure(with_rounded_bounds(borrowed != nullptr ? *borrowed : owned->model, *owned),
                std::move(owned->implications)),
      presolved_(std::move(owned)) {}

std::vector<Column> Problem::original_columns() const {
  return is_mapped() ? presolved_->original_columns : first_indices(model().column_count());
}

std::vector<Row> Problem::original_rows() const {
  return is_mapped() ? presolved_->original_rows : first_indices(model().row_count());
}

std::vector<double> Problem::restore(std::span<const double> point) const {
  return is_mapped() ? presolved_->restore(point) : std::vector(point.begin(), point.end());
}

std::vector<double> Problem::reduce(std::span<const double> point) const {
  return is_mapped() ? presolved_->reduce(point) : std::vector(point.begin(), point.end());
}

bool have_same_integers(const mip::Model& model, std::span<const double> first,
                        std::span<const double> second) {
  for (Column j = 0; j < model.column_count(); ++j) {
    if (model.is_integer(j) && std::abs(first[j] - second[j]) > 0.5) return false;
  }
  return true;
}

}  // namespace foothold::heuristics
