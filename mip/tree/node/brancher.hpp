#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "knowledge/pseudocosts.hpp"
#include "tree/node/node_lp.hpp"
#include "tree/node/rounder.hpp"

namespace foothold::mip {

enum class Direction : std::uint8_t { down, up };

/// The change that rounds a fractional column, and how far it moves it.
[[nodiscard]] Bound rounding_change(Fractional fractional, Direction direction);
[[nodiscard]] double rounding_distance(Fractional fractional, Direction direction);
[[nodiscard]] constexpr Direction reversed(Direction direction) {
  return direction == Direction::up ? Direction::down : Direction::up;
}

/// Reliability branching (Achterberg, Koch and Martin 2005): ranks the fractional columns by their
/// pseudocosts, and probes those whose pseudocosts are not yet reliable with propagation and a few
/// dual pivots. A probe that the budget interrupts goes on at the next call.
class Brancher {
 public:
  struct Choice {
    Fractional fractional{kNone, 0};
    double score = -1;
    /// Valid lower bounds for the children, by direction; infinite for one that is a dead end.
    std::array<double, 2> bounds{-kInfinity, -kInfinity};
    std::array<double, 2> gains{};  ///< That the probes showed; they prove nothing.
  };

  Brancher(NodeLp& lp, Pseudocosts& pseudocosts, Rounder& rounder, const TreeOptions& options)
      : lp_(lp), pseudocosts_(pseudocosts), rounder_(rounder), options_(options) {}

  /// Begins at a node whose LP has this optimal value and fractional columns. A limit of zero
  /// pivots for each probe turns probing off.
  void start(double objective, std::int64_t probe_pivots, Budget& budget);
  /// True once the choice is made; the NodeLp is then as it was at the start.
  bool resume(Budget& budget);

  [[nodiscard]] const Choice& choice() const { return best_; }
  /// The objective that pseudocosts expect after rounding all fractional columns but the chosen
  /// one.
  [[nodiscard]] double estimate_without_choice() const;
  [[nodiscard]] double expected_gain(Fractional fractional, Direction direction) const {
    return pseudocosts_.cost(signed_column(fractional.column, direction == Direction::down)) *
           rounding_distance(fractional, direction);
  }

 private:
  [[nodiscard]] int priority(Column column) const {
    return options_.priorities.empty() ? 0 : options_.priorities[column];
  }
  [[nodiscard]] double least_gain(Fractional fractional) const;
  [[nodiscard]] bool probe(Budget& budget);
  void conclude_probe(lp::Status status, Budget& budget);
  void conclude_candidate();

  NodeLp& lp_;
  Pseudocosts& pseudocosts_;
  Rounder& rounder_;
  const TreeOptions& options_;

  double objective_ = 0;
  double estimate_ = 0;
  std::int64_t probe_pivots_ = 0;
  Choice best_;
  std::vector<Choice> unreliable_;  ///< Still to probe, the most promising last.
  int probes_without_gain_ = 0;
  Direction direction_ = Direction::up;  ///< Of the next probe, or the one under way.
  std::int64_t last_pivot_ = kNone;      ///< Of the probe under way; kNone between probes.
};

}  // namespace foothold::mip
