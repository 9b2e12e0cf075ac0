#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "propagation/domain.hpp"

namespace foothold::heuristics {

/// Which value an integer column should take.
enum class ValueRule : std::uint8_t {
  loosest,   ///< The bound towards which fewer rows can become violated.
  cheapest,  ///< The bound that is good for the objective; zero without a cost.
  dearest,   ///< The other one; the loosest without a cost.
  zero,
  up,
  random,
  nearest,   ///< The guide's value, rounded.
  sampled,   ///< The same, rounded up with its fraction as the probability.
  loosened,  ///< The same, rounded towards the loosest bound.
  incumbent,
};

/// In which order integer columns are fixed. In all of them, binaries go first.
enum class OrderRule : std::uint8_t {
  model,
  random,
  locks,    ///< Those in the most rows first.
  cost,     ///< The cheapest for each of its rows first.
  support,  ///< Those that the guide puts highest first.
  settled,  ///< Those that the guide has nearest to an integer first.
};

/// What a repair pays for shifting a column.
enum class PriceRule : std::uint8_t { unit, cost, guide };

/// The rules above, for the integers that are not fixed in a domain. They draw fresh random numbers
/// in each call. The spans may be empty if no rule needs them.
struct FixingRules {
  const mip::InequalitySystem& system;
  const mip::Domain& bounds;
  std::span<const double> guide;
  std::span<const double> incumbent;
  Random& random;

  /// One for each column; a continuous column gets the guide's value, or zero.
  [[nodiscard]] std::vector<double> targets(ValueRule rule) const;
  [[nodiscard]] std::vector<Column> order(OrderRule rule) const;
  /// For each signed column, the price of lowering it by one.
  [[nodiscard]] std::vector<double> prices(PriceRule rule, std::span<const double> from) const;

 private:
  [[nodiscard]] double target(ValueRule rule, Column column) const;
  [[nodiscard]] double lateness(OrderRule rule, Column column) const;
};

}  // namespace foothold::heuristics
