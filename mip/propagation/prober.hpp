#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include "knowledge/inequalities.hpp"
#include "propagation/domain.hpp"

namespace foothold::mip {

/// Probing (Savelsbergh 1994): fixes a binary y both ways and propagates. The domain keeps what
/// holds either way; what depends on y are the outcomes.
class Prober {
 public:
  /// z ≥ bounds[y]
  struct Outcome {
    SignedColumn z;
    std::array<double, 2> bounds;
    bool is_in_rows;  ///< As a clique, or as a row of two terms.
  };
  /// Sees the domain while y has a value, if that has consequences.
  using Visitor = std::function<void(bool value)>;

  /// The domain must outlive this.
  explicit Prober(Domain& domain)
      : domain_(domain), places_(2 * domain.system().model().column_count(), kNone) {}

  /// For a propagated domain in which y is open. False if neither value is feasible.
  bool probe(Column y, Budget& budget, const Visitor& visit = {});

  /// Of the last probe; empty if it has fixed y.
  [[nodiscard]] std::span<const Outcome> outcomes() const { return outcomes_; }
  /// Its bounds of any z, for each value of y.
  [[nodiscard]] std::array<double, 2> bounds(SignedColumn z) const {
    return places_[z] != kNone ? outcomes_[places_[z]].bounds
                               : std::array{domain_.bound(z), domain_.bound(z)};
  }
  /// Adds z ≥ b₀ + (b₁ − b₀)·y, if it is new and b₀ and b₁ differ enough. For a binary z that is a
  /// conflict, and otherwise a variable bound.
  void add_implication(const Outcome& outcome, Inequalities& implications) const;

 private:
  void clear();
  void note(Domain::Mark position, bool value);

  Domain& domain_;
  Column probed_ = kNone;
  std::vector<Outcome> outcomes_;
  std::vector<Index> places_;  // In the outcomes, by signed column, or kNone.
};

}  // namespace foothold::mip
