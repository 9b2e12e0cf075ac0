#pragma once

#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "foothold/mip/model.hpp"
#include "model/tolerances.hpp"
#include "pump/history.hpp"
#include "search/integer_columns.hpp"

namespace foothold::heuristics {

/// Which of the decisive integers are whole at a moving point, and at what values. An update costs
/// in proportion to the columns that moved.
class IntegerPattern {
 public:
  /// Starts at the origin.
  explicit IntegerPattern(const mip::Model& model)
      : integers_(decisive_integers(model)),
        is_watched_(model.column_count()),
        values_(model.column_count()) {
    for (const Column j : integers_) is_watched_[j] = true;
  }

  void assign(std::span<const double> point) { update(point, integers_); }

  /// `point` differs from the last one at most in the columns `moved`.
  void update(std::span<const double> point, std::span<const Column> moved) {
    for (const Column j : moved) {
      if (!is_watched_[j]) continue;
      const double value = mip::is_integral(point[j]) ? std::rint(point[j]) : kFractional;
      if (value == values_[j]) continue;
      fractional_count_ += Index{value == kFractional} - Index{is_fractional(j)};
      signature_ ^= hash_of(j, values_[j]) ^ hash_of(j, value);
      values_[j] = value;
    }
  }

  [[nodiscard]] std::span<const Column> integers() const { return integers_; }
  [[nodiscard]] Index fractional_count() const { return fractional_count_; }
  [[nodiscard]] bool is_fractional(Column column) const { return values_[column] == kFractional; }
  /// Of a column that is not fractional.
  [[nodiscard]] double value(Column column) const { return values_[column]; }
  /// A hash of the pattern, whatever the path to it.
  [[nodiscard]] std::uint64_t signature() const { return signature_; }

 private:
  static constexpr double kFractional = 0.5;

  std::vector<Column> integers_;
  std::vector<bool> is_watched_;
  std::vector<double> values_;  ///< Whole numbers, or kFractional.
  Index fractional_count_ = 0;
  std::uint64_t signature_ = 0;
};

}  // namespace foothold::heuristics
