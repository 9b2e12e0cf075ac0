#include <cstdint>
#include <numeric>
#include <utility>

#include "presolve/mip_rules.hpp"
#include "presolve/rules/queries.hpp"

namespace foothold::presolving {
namespace {

// Scaling a row up to integers stops here: larger numbers make rounding its sides worthless.
constexpr double kLargestDenominator = 1e4;
constexpr double kLargestScaled = 1e6;

/// The least q for which q·value is an integer, from the continued fraction; zero if it is large.
double denominator_of(double value) {
  double before = 0;
  double denominator = 1;
  double rest = value;
  while (!nearly_integer(value * denominator)) {
    rest = 1 / (rest - std::floor(rest));
    before = std::exchange(denominator, std::floor(rest) * denominator + before);
    if (!(denominator <= kLargestDenominator)) return 0;
  }
  return denominator;
}

/// The greatest number of which all coefficients are multiples, or zero if there is no useful one.
double common_divisor(Line entries) {
  std::int64_t divisor = 0;
  bool integral = true;
  Range sizes{kInfinity, 0};
  for (const Nonzero& entry : entries) {
    const double size = std::abs(entry.value);
    sizes = {std::min(sizes.lower, size), std::max(sizes.upper, size)};
    integral = integral && is_whole(size);
    if (integral && divisor != 1) divisor = std::gcd(divisor, static_cast<std::int64_t>(size));
  }
  if (integral) return static_cast<double>(divisor);
  double steps = 1;  // In the smallest coefficient.
  for (const Nonzero& entry : entries) {
    steps *= denominator_of(std::abs(entry.value) / sizes.lower * steps);
    if (steps == 0 || sizes.upper / sizes.lower * steps > kLargestScaled) return 0;
  }
  return sizes.lower / steps;
}

}  // namespace

void integer_row(const Problem& problem, Row row, Reducer& reducer) {
  const Line entries = problem.row(row);
  const auto is_integer = [&](const Nonzero& entry) { return problem.is_integer(entry.index); };
  if (entries.empty() || !std::ranges::all_of(entries, is_integer)) return;
  const double divisor = common_divisor(entries);
  if (divisor == 0) return;
  const Range exact = problem.sides(row) / divisor;
  const Range rounded =
      exact.rounded_inward(rounding_tolerance(problem, row, divisor, problem.error(row)));
  if (rounded.width() < 0) {
    const double miss = std::min(exact.lower - rounded.upper, rounded.lower - exact.upper);
    reducer.tolerates(row, miss * divisor);
    return;
  }
  // A side that rounding has moved outwards would admit points that the row only tolerates.
  const auto is_loosened = [&](Side side) {
    return beyond(side, rounded[side], exact[side]) * divisor >
           problem.negligible_miss(row) + kNumberError * std::abs(problem.sides(row)[side]);
  };
  if (std::ranges::any_of(kSides, is_loosened)) return;
  const bool same_sides = rounded.lower == exact.lower && rounded.upper == exact.upper;
  if (divisor == 1 && same_sides) return;
  reducer.scale_to_integers(row, 1 / divisor, rounded);
}

}  // namespace foothold::presolving
