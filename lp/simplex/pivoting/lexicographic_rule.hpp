#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "foothold/lp/linear_program.hpp"

namespace foothold::lp {

/// Breaks the ties of a ratio test at a degenerate vertex, without moving any bound or cost
/// (Charnes 1952; Wolfe 1963). Each slack that is zero counts as ε·g, for an infinitesimal ε and a
/// random gap g > 0, and the pivots update the gaps as they would the slacks. The objective's
/// multiple of ε then improves with each pivot, so no basis returns. The gaps last as long as the
/// vertex.
///
/// A slack is a basic variable's distance from its bound in the primal method, and a reduced cost
/// in the dual one.
class LexicographicRule {
 public:
  struct Tie {
    Variable variable;
    double rate;  ///< At which its slack shrinks; positive.
  };

  /// The tie whose gap closes first, among those with a pivot that is not tiny beside the largest.
  [[nodiscard]] Variable choose(std::span<const Tie> ties, Random& random);
  /// After `choose`: the pivot shrinks this variable's slack at this rate, which may be negative.
  void shrink(Variable v, double rate, Random& random) { gap(v, random) -= step_ * rate; }
  /// After `choose`: the pivot gives this variable a slack, which grows at the rate 1.
  void admit(Variable v, Random& random) { gap(v, random) = step_; }

  /// Call for each pivot that stays at the vertex.
  void stay(Variable entering, Variable leaving);
  /// True if a basis has come back since the vertex was reached (Brent 1980).
  [[nodiscard]] bool has_cycled() const { return has_cycled_; }
  void leave_vertex();

 private:
  double& gap(Variable v, Random& random);

  std::vector<double> gaps_;  // By variable; zero until it is first needed.
  std::vector<Variable> drawn_;
  double step_ = 0;

  std::uint64_t basis_hash_ = 0;
  std::uint64_t kept_hash_ = 0;  // Renewed whenever `stays_` is a power of two.
  std::uint64_t stays_ = 0;
  bool has_cycled_ = false;
};

/// Bland's choice: the first variable among the ties with a pivot that is not tiny beside the
/// largest.
[[nodiscard]] Variable first_of(std::span<const LexicographicRule::Tie> ties);

}  // namespace foothold::lp
