#pragma once

#include <optional>
#include <span>
#include <vector>

#include "propagation/domain.hpp"

namespace foothold::heuristics {

/// The value within a column's bounds that is nearest to `target`. If both are infinite, it is the
/// one nearest to zero.
[[nodiscard]] double nearest_value(const mip::Domain& bounds, Column column, double target);

/// One bound that takes an integer column that is not fixed closer to being fixed at `target`.
[[nodiscard]] mip::Bound step_towards(const mip::Domain& bounds, Column column, double target);

/// Makes the decisions of a fix-and-propagate search. Each column has a target: an integer, or
/// ±∞ for one of its bounds.
class Chooser {
 public:
  Chooser() = default;
  Chooser(const Chooser&) = delete;
  Chooser& operator=(const Chooser&) = delete;
  virtual ~Chooser() = default;

  /// For a consistent domain; nothing once all integers are fixed.
  virtual std::optional<mip::Bound> choose(Budget& budget) = 0;
  /// Called before the domain returns to this level.
  virtual void retreat(Index level, Budget& budget) = 0;
  [[nodiscard]] virtual std::span<const double> targets() const = 0;
};

/// Fixes the integers in a given order.
class OrderChooser final : public Chooser {
 public:
  OrderChooser(const mip::Domain& domain, std::vector<Column> order, std::vector<double> targets)
      : domain_(domain), order_(std::move(order)), targets_(std::move(targets)) {}

  std::optional<mip::Bound> choose(Budget& budget) override;
  void retreat(Index level, Budget& budget) override;
  [[nodiscard]] std::span<const double> targets() const override { return targets_; }

 private:
  const mip::Domain& domain_;
  std::vector<Column> order_;
  std::vector<double> targets_;
  Index next_ = 0;              // The columns before it are fixed.
  std::vector<Index> next_at_;  // What it was at the end of each level.
};

}  // namespace foothold::heuristics
