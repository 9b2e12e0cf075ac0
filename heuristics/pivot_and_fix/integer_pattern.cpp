#include "pivot_and_fix/integer_pattern.hpp"

#include <bit>
#include <cmath>

#include "base/random.hpp"
#include "model/tolerances.hpp"
#include "search/integer_columns.hpp"

namespace foothold::heuristics {
namespace {

std::uint64_t hash(Column column, double value) {
  if (value == 0) return 0;  // Either zero.
  return mix_bits(std::bit_cast<std::uint64_t>(value) ^
                  mix_bits(static_cast<std::uint64_t>(column)));
}

}  // namespace

IntegerPattern::IntegerPattern(const mip::Model& model)
    : integers_(decisive_integers(model)),
      is_watched_(model.column_count()),
      values_(model.column_count()) {
  for (const Column j : integers_) is_watched_[j] = true;
}

void IntegerPattern::assign(std::span<const double> point) { update(point, integers_); }

void IntegerPattern::update(std::span<const double> point, std::span<const Column> moved) {
  for (const Column j : moved) {
    if (!is_watched_[j]) continue;
    const double value = mip::is_integral(point[j]) ? std::rint(point[j]) : kFractional;
    if (value == values_[j]) continue;
    fractional_count_ += Index{value == kFractional} - Index{is_fractional(j)};
    signature_ ^= hash(j, values_[j]) ^ hash(j, value);
    values_[j] = value;
  }
}

}  // namespace foothold::heuristics
