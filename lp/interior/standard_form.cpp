#include "interior/standard_form.hpp"

#include <cmath>
#include <cstdint>

#include "interior/variables.hpp"

namespace foothold::lp {
namespace {

// Bounds that are closer leave no room for an interior point, and count as one value.
constexpr double kNarrowestRange = 1e-11;

enum class Kind : std::uint8_t { boxed, one_sided, free, fixed };

Kind kind_of(Interval bounds) {
  if (bounds.upper - bounds.lower <= kNarrowestRange) return Kind::fixed;
  if (std::isinf(bounds.lower) && std::isinf(bounds.upper)) return Kind::free;
  return std::isinf(bounds.lower) || std::isinf(bounds.upper) ? Kind::one_sided : Kind::boxed;
}

/// Measures from the bound that is nearer to zero, which loses the fewest digits.
StandardForm::Origin origin_of(Variable variable, Interval bounds) {
  if (std::abs(bounds.upper) < std::abs(bounds.lower)) return {variable, -1, bounds.upper};
  return {variable, 1, std::isfinite(bounds.lower) ? bounds.lower : 0};
}

}  // namespace

StandardForm::StandardForm(const LinearProgram& program)
    : rhs(program.row_count(), 0.0), offset(program.offset) {
  const Index first_row = program.column_count();
  std::vector<Kind> kinds(variable_count(program));
  for (Variable v = 0; v < size_of(kinds); ++v) kinds[v] = kind_of(bounds_of(program, v));
  columns.indices.reserve(program.columns.nonzeros() + rhs.size());
  columns.values.reserve(program.columns.nonzeros() + rhs.size());
  cost.reserve(kinds.size());
  origins.reserve(kinds.size());

  for (const Kind kind : {Kind::boxed, Kind::one_sided, Kind::free, Kind::fixed}) {
    for (Variable variable = 0; variable < size_of(kinds); ++variable) {
      if (kinds[variable] != kind) continue;
      const Interval bounds = bounds_of(program, variable);
      const Origin origin = origin_of(variable, bounds);
      const Row own_row = variable - first_row;
      const double slack_entry = -1;
      const bool is_row = own_row >= 0;
      const double own_cost = is_row ? 0 : program.cost[variable];
      const SparseView entries =
          is_row ? SparseView{&own_row, &slack_entry, 1} : program.columns[variable];
      offset += own_cost * origin.anchor;
      for (const auto [row, value] : entries) {
        if (kinds[first_row + row] == Kind::free) continue;
        rhs[row] -= value * origin.anchor;
        if (kind != Kind::fixed) columns.add_entry(row, origin.sign * value);
      }
      if (kind == Kind::fixed || (is_row && kind == Kind::free)) continue;
      columns.close_vector();
      cost.push_back(origin.sign * own_cost);
      origins.push_back(origin);
      if (kind == Kind::boxed) range.push_back(bounds.upper - bounds.lower);
      if (kind != Kind::free) ++bounded_count;
    }
  }
}

Iterate StandardForm::zero_iterate() const {
  return {std::vector<double>(boxed_count() + column_count()),
          std::vector<double>(boxed_count() + bounded_count), std::vector<double>(row_count())};
}

std::vector<double> StandardForm::values(const LinearProgram& program, const Iterate& point) const {
  const auto place = [&](std::span<double> result) {
    for (Column column = 0; column < column_count(); ++column) {
      const Origin origin = origins[column];
      if (origin.variable >= size_of(result)) continue;
      result[origin.variable] = origin.anchor + origin.sign * x_of(point)[column];
    }
  };
  std::vector<double> result = program.column_lower;
  place(result);
  result = with_activities(program, result);
  place(result);
  for (Variable variable = 0; variable < size_of(result); ++variable) {
    const Interval bounds = bounds_of(program, variable);
    result[variable] = std::max(bounds.lower, std::min(result[variable], bounds.upper));
  }
  return result;
}

std::vector<double> StandardForm::multipliers(const LinearProgram& program,
                                              const Iterate& point) const {
  std::vector<double> result = program.cost;
  for (Column column = 0; column < program.column_count(); ++column) {
    result[column] -= program.columns[column].dot(point.y);
  }
  result.insert(result.end(), point.y.begin(), point.y.end());
  for (Column column = 0; column < column_count(); ++column) {
    const double z = column < bounded_count ? point.dual[boxed_count() + column] : 0;
    const double v = column < boxed_count() ? point.dual[column] : 0;
    result[origins[column].variable] = origins[column].sign * (z - v);
  }
  return result;
}

}  // namespace foothold::lp
