#include "base/lagrangian.hpp"

#include <algorithm>

#include "base/work_costs.hpp"

namespace foothold::lp {
namespace {

// A reduced cost this small on a missing bound may be gone once the multipliers are more exact.
constexpr double kMendableCost = 1e-7;

/// The bound under way, with the most by which it may be too high.
template <bool kDoubled>
struct BoundSum {
  static constexpr double kError = kDoubled ? 4 * kRoundoff * kRoundoff : kRoundoff;

  CompensatedSum sum;
  double error = 0;
  double size = 0;
  bool is_hopeless = false;

  void add(const CompensatedSum& factor, double factor_size, double factor_error, double value) {
    if (value == 0) return;
    if constexpr (kDoubled) {
      sum.add_product(factor, value);
    } else {
      sum.add(factor.rounded * value);
    }
    size += factor_size * std::abs(value);
    error += (factor_error + 2 * kError * factor_size) * std::abs(value);
  }
};

Priced price_plainly(double cost, SparseView column, std::span<const CompensatedSum> multipliers) {
  double value = cost;
  double size = std::abs(cost);
  for (const auto [row, entry] : column) {
    const double term = entry * multipliers[row].rounded;
    value -= term;
    size += std::abs(term);
  }
  return {{value}, size};
}

}  // namespace

Lagrangian::Result Lagrangian::evaluate(const ProgramView& program, std::span<const double> point,
                                        Precision precision) {
  return precision == Precision::doubled ? evaluate<true>(program, point)
                                         : evaluate<false>(program, point);
}

template <bool kDoubled>
Lagrangian::Result Lagrangian::evaluate(const ProgramView& program, std::span<const double> point) {
  BoundSum<kDoubled> total{{program.offset}};
  for (Row row = 0; row < size_of(multipliers); ++row) {
    CompensatedSum& y = multipliers[row];
    if (y.rounded == 0) continue;
    const double side =
        (program.row_sign * y.rounded > 0 ? program.row_lower : program.row_upper)[row];
    if (std::isinf(side)) {
      y = {};
    } else {
      total.add(y, std::abs(y.rounded), 0, program.row_sign * side);
    }
  }

  slopes_.assign(program.columns.size(), 0.0);
  Work entries = 0;
  for (Column j = 0; j < program.columns.size(); ++j) {
    const double lower = program.column_lower[j];
    const double upper = program.column_upper[j];
    if (lower == 0 && upper == 0) continue;
    const SparseView column = program.columns[j];
    const double cost = program.cost.empty() ? 0 : program.cost[j];
    const auto [priced, size] = kDoubled ? price_exactly(cost, column, multipliers)
                                         : price_plainly(cost, column, multipliers);
    entries += column.size();
    const double d = priced.rounded;
    const double error = total.kError * (column.size() + 1) * size;
    if (std::abs(d) <= kDataNoise * size) {
      const double x = std::min(std::max(point.empty() ? 0 : point[j], lower), upper);
      total.add(priced, size, error, x);
      total.error += (std::abs(d) + error) * std::min(upper - lower, 1 + std::abs(x));
    } else if (const double best = d > 0 ? lower : upper; std::isinf(best)) {
      total.error = kInfinity;
      total.is_hopeless = total.is_hopeless || std::abs(d) > kMendableCost;
    } else {
      total.add(priced, size, error, best);
      if (std::abs(d) > error) {
        slopes_[j] = d - std::copysign(error + kRoundoff * std::abs(d), d);
      } else {
        total.error += error * (upper - lower);
      }
    }
  }
  work_ += work::stream((kDoubled ? work::kTest : 1) * (entries + size_of(multipliers))) +
           program.columns.size();

  const double value = total.sum.value();
  if (!std::isfinite(value) || total.is_hopeless) return {};
  return {.bound = value - total.error, .hope = value, .size = total.size};
}

}  // namespace foothold::lp
