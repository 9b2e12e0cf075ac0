#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "foothold/lp/budget.hpp"
#include "foothold/lp/simplex.hpp"
#include "foothold/mip/model.hpp"
#include "model/tight_point.hpp"

namespace foothold::mip {

/// Turns nearly integral points of one model into exact ones: integers exactly integral, every
/// column within its bounds, the zeros of disjunctions exactly zero, and accepted by `verify`.
///
/// A point's *choices* are its rounded integers and the side of each disjunction that it is nearest
/// to. With them fixed, an LP in the continuous columns is left. That LP is built on first use and
/// re-solved warm.
class PointCompleter {
 public:
  enum class Outcome : std::uint8_t {
    exact,        ///< The point is now exact. Its objective may be far from what it was.
    unbounded,    ///< It is exact too, and the objective falls without limit under its choices.
    infeasible,   ///< No point makes these choices.
    failed,       ///< Numerical trouble; nothing is claimed.
    interrupted,  ///< By the budget. Calling again with the same point resumes the LP.
  };

  /// The model must outlive this object, unchanged.
  explicit PointCompleter(const Model& model) : model_(model) {}

  /// Rounds and checks the point, and solves the LP only if the check fails. Rounding and checking
  /// are done even when no budget remains. Any outcome may change the point, but not its choices.
  [[nodiscard]] Outcome make_exact(std::span<double> point, Budget& budget);

  /// The same, but always gives the continuous columns their best values for the choices.
  [[nodiscard]] Outcome optimize(std::span<double> point, Budget& budget);

  /// Takes the point that was last made exact on to a tight one, if its choices have one.
  [[nodiscard]] Fit tighten(std::span<double> point, Budget& budget);
  /// Takes that tight point on to the last digits, if it can.
  void sharpen(std::span<double> point, Budget& budget);
  /// Cuts and propagated bounds are padded, which shows in an exact point as 13.999999999999442.
  /// Moves such values to their short decimals, unless a row then misses by more.
  void unpad(std::span<double> point, Budget& budget);

  struct Best {
    double bound;               ///< No point that holds exactly is better.
    std::vector<double> point;  ///< Optimal to the last digits, if the bound is finite.
  };
  /// Of the points that make the same choices. An ordered set whose choice the point does not show
  /// is left open.
  [[nodiscard]] Best best_of_choices(std::span<const double> point, Budget& budget);

  /// The value of `Model::relaxation`'s objective at the last exact point, summed accurately.
  [[nodiscard]] double objective() const { return objective_; }
  [[nodiscard]] std::int64_t iterations() const { return simplex_ ? simplex_->iterations() : 0; }

 private:
  enum class Sets : std::uint8_t { all, evident };

  bool choose(std::span<const double> point, Sets sets = Sets::all);
  bool clamp_and_verify(std::span<double> point, Budget& budget);
  Outcome solve_continuous_part(std::span<double> point, Budget& budget);
  void load_choices(Budget& budget);

  const Model& model_;
  std::vector<lp::Interval> bounds_;  // Of each column, under the choices.
  std::optional<lp::Simplex> simplex_;
  double objective_ = kInfinity;
};

[[nodiscard]] inline bool is_exact(PointCompleter::Outcome outcome) {
  return outcome == PointCompleter::Outcome::exact || outcome == PointCompleter::Outcome::unbounded;
}

}  // namespace foothold::mip
