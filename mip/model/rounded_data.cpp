#include "model/rounded_data.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <vector>

#include "base/compensated_sum.hpp"
#include "model/tolerances.hpp"

namespace foothold::mip {
namespace {

constexpr double kWidening = 0.9 * kFeasibilityTolerance;
constexpr int kRoundedDigits = 6;
constexpr int kDigitsOfDoubles = 15;
constexpr int kLargestDenominator = 100;
// The values of a row of fractions are multiples of one over its common denominator.
constexpr std::int64_t kLargestCommonDenominator = 100'000;
// A fraction that is written with six digits is off by at most this, and by this share.
constexpr double kFractionError = 1e-6;
constexpr double kFractionShare = 1e-5;

/// Whether a row's numbers, so far, are simple fractions.
class Fractions {
 public:
  void add(double number) {
    if (common_denominator_ == 0 || number == std::rint(number)) return;
    for (int denominator = 1; denominator <= kLargestDenominator; ++denominator) {
      const double error = std::abs(number - std::rint(number * denominator) / denominator);
      if (error > std::min(kFractionError, kFractionShare * std::abs(number))) continue;
      const bool is_rounded = error > 4 * kRoundoff * std::abs(number);
      // 0.9999999 and 0.5000001 are what they say, as 1 and 0.5 need no rounding.
      if (is_rounded && 1'000'000 % denominator == 0) break;
      has_rounded_ = has_rounded_ || error > kFractionShare * kFractionError * std::abs(number);
      common_denominator_ = std::lcm(common_denominator_, denominator);
      if (common_denominator_ <= kLargestCommonDenominator) return;
      break;
    }
    rule_out();
  }
  void rule_out() { common_denominator_ = 0; }
  [[nodiscard]] bool are_rounded() const { return common_denominator_ > 0 && has_rounded_; }

 private:
  std::int64_t common_denominator_ = 1;
  bool has_rounded_ = false;
};

/// Calls visit(row, column, number) for each entry, and with kNone for each side. Indicator rows
/// follow the others.
template <class Visit>
void visit_numbers(const Model& model, Visit visit) {
  const lp::LinearProgram& program = model.relaxation;
  for (Column j = 0; j < model.column_count(); ++j) {
    for (const auto [row, value] : program.columns[j]) visit(row, j, value);
  }
  Row row = 0;
  for (; row < model.row_count(); ++row) {
    for (const double side : {program.row_lower[row], program.row_upper[row]}) {
      visit(row, kNone, side);
    }
  }
  for (const IndicatorRow& indicator : model.indicators) {
    for (const auto [j, value] : indicator.entries) visit(row, j, value);
    for (const double side : {indicator.lower, indicator.upper}) visit(row, kNone, side);
    ++row;
  }
}

template <class Rows, class IsChosen>
std::optional<Model> widened(const Model& model, const Rows& rows, IsChosen is_chosen) {
  if (std::ranges::none_of(rows, is_chosen)) return std::nullopt;
  Model wide = model;
  for (Row row = 0; row < size_of(rows); ++row) {
    if (!is_chosen(rows[row])) continue;
    const Index indicator = row - model.row_count();
    (indicator < 0 ? wide.relaxation.row_lower[row] : wide.indicators[indicator].lower) -=
        kWidening;
    (indicator < 0 ? wide.relaxation.row_upper[row] : wide.indicators[indicator].upper) +=
        kWidening;
  }
  return wide;
}

}  // namespace

double last_digit(double number, int least_digits) {
  if (number == std::rint(number)) return 0;
  const double size = std::abs(number);
  double unit = std::pow(10.0, std::floor(std::log10(size)));
  for (int digits = 1; digits < kDigitsOfDoubles; ++digits, unit /= 10) {
    if (std::abs(size - std::rint(size / unit) * unit) <= 16 * kRoundoff * size) {
      return digits < least_digits ? 0 : unit;
    }
  }
  return unit;
}

std::optional<Model> allowing_for_fractions(const Model& model) {
  std::vector<Fractions> rows(model.row_count() + model.indicators.size());
  visit_numbers(model, [&](Row row, Column column, double number) {
    if (column != kNone && !model.is_integer(column)) return rows[row].rule_out();
    rows[row].add(number);
  });
  return widened(model, rows, [](const Fractions& row) { return row.are_rounded(); });
}

std::optional<Model> allowing_for_rounding(const Model& model) {
  const auto is_rounded = [](double number) { return last_digit(number, kRoundedDigits) > 0; };
  std::vector<std::uint8_t> rows(model.row_count() + model.indicators.size());
  visit_numbers(model, [&](Row row, Column column, double number) {
    if (rows[row] != 0) return;
    const bool has_rounded_bound = column != kNone && !model.is_integer(column) &&
                                   (is_rounded(model.relaxation.column_lower[column]) ||
                                    is_rounded(model.relaxation.column_upper[column]));
    rows[row] = static_cast<std::uint8_t>(has_rounded_bound || is_rounded(number));
  });
  return widened(model, rows, [](std::uint8_t row) { return row != 0; });
}

Model widened_by(Model model, double tolerance) {
  const double margin = tolerance - kFeasibilityTolerance;
  for (double& lower : model.relaxation.row_lower) lower -= margin;
  for (double& upper : model.relaxation.row_upper) upper += margin;
  for (IndicatorRow& row : model.indicators) {
    row.lower -= margin;
    row.upper += margin;
  }
  return model;
}

}  // namespace foothold::mip
