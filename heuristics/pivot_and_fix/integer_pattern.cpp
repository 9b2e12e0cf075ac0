#include "pivot_and_fix/integer_pattern.hpp"

#include <bit>
#include <cmath>

#include "base/random.hpp"
#include "model/tolerances.hpp"

namespace foothold::heuristics {
namespace {

std::uint64_t hash(Column column, double value) {
  if (value == 0) return 0;  // Either zero.
  return mix_bits(std::bit_cast<std::uint64_t>(value) ^
                  mix_bits(static_cast<std::uint64_t>(column)));
}

/// For each equation, the widest general integer that appears in no other row; or kNone.
std::vector<Column> integer_slacks(const mip::Model& model) {
  const lp::LinearProgram& program = model.relaxation;
  const auto width = [&](Column j) {
    return j == kNone ? 1 : program.column_upper[j] - program.column_lower[j];
  };
  std::vector<Column> slacks(program.row_count(), kNone);
  for (Column j = 0; j < program.column_count(); ++j) {
    if (!model.is_integer(j) || program.columns[j].size() != 1) continue;
    const Row i = (*program.columns[j].begin()).index;
    if (program.row_lower[i] == program.row_upper[i] && width(j) > width(slacks[i])) slacks[i] = j;
  }
  return slacks;
}

}  // namespace

IntegerPattern::IntegerPattern(const mip::Model& model)
    : is_watched_(model.column_count()), values_(model.column_count()) {
  const lp::LinearProgram& program = model.relaxation;
  for (Column j = 0; j < model.column_count(); ++j) {
    is_watched_[j] = model.is_integer(j) && program.column_lower[j] < program.column_upper[j];
  }
  for (const Column j : integer_slacks(model)) {
    if (j != kNone) is_watched_[j] = false;
  }
  for (Column j = 0; j < model.column_count(); ++j) {
    if (is_watched_[j]) integers_.push_back(j);
  }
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
