#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "pump/distance.hpp"
#include "pump/history.hpp"
#include "pump/perturbation.hpp"
#include "pump/projection.hpp"
#include "pump/rounding.hpp"
#include "search/problem.hpp"

namespace foothold::heuristics {

struct PumpParts {
  std::unique_ptr<Rounding> rounding;
  Distance distance;
  std::unique_ptr<Perturbation> flip;     ///< When a target is the same as the last. May be null.
  std::unique_ptr<Perturbation> restart;  ///< On longer cycles and stalls. May be null.
};

/// The feasibility pump's cycle (Fischetti, Glover and Lodi 2005): round the LP point x̄ to a target
/// x̃, then project x̃ on to the relaxation to get the next x̄. When to stop is up to the caller.
class Pump {
 public:
  enum class Step : std::uint8_t { projected, solved, interrupted, failed };

  /// Gets each point that seems to satisfy rows and integrality; true if it made a solution of it.
  using Acceptor = std::function<bool(std::span<const double> point, Budget& budget)>;

  /// `relaxation` holds the problem's LP, and is copied. The problem must outlive the pump.
  Pump(const Problem& problem, const lp::Simplex& relaxation, PumpParts parts, Acceptor acceptor,
       Random random);

  /// Becomes a new pump with the same problem and acceptor, but keeps its memory.
  void renew(const lp::Simplex& relaxation, PumpParts parts, Random random);

  /// Begins anew from any point, pumping only these integer columns, which are in rising order. It
  /// restarts whenever the distance has not fallen by a tenth in `patience` rounds.
  void start(std::span<const Column> columns, std::span<const double> point, int patience);

  /// The next round rounds this point in place of x̄, unless it is empty.
  void propose(std::span<const double> point) { proposal_.assign(point.begin(), point.end()); }

  /// See `Projection::limit_pivots`.
  void limit_pivots(std::int64_t pivots) { projection_.limit_pivots(pivots); }

  /// One round. After `interrupted`, the next call finishes it.
  Step step(Budget& budget);

  // After `projected`:

  [[nodiscard]] std::span<const double> point() const { return point_; }
  /// The target whose projection `point` is.
  [[nodiscard]] std::span<const double> target() const { return target_; }
  /// Σ |x̄_j − x̃_j| over the pumped columns, unweighted.
  [[nodiscard]] double distance() const { return distance_; }
  /// True if the point is integral in the pumped columns.
  [[nodiscard]] bool is_integral() const { return is_integral_; }
  /// How this round's target was shaken.
  [[nodiscard]] bool has_flipped() const { return has_flipped_; }
  [[nodiscard]] bool has_restarted() const { return has_restarted_; }

  [[nodiscard]] std::int64_t iterations() const { return projection_.iterations(); }
  /// The basis from which the next projection starts.
  [[nodiscard]] lp::Basis basis() const { return projection_.basis(); }
  void set_basis(const lp::Basis& basis) { projection_.set_basis(basis); }

 private:
  void round(Budget& budget);
  [[nodiscard]] bool target_satisfies_rows(Budget& budget);
  void escape_cycle(Budget& budget);
  bool shake(Perturbation* perturbation, Budget& budget);
  void measure();

  const Problem& problem_;
  PumpParts parts_;
  Acceptor acceptor_;
  Random random_;
  Projection projection_;
  History history_;

  std::vector<Column> columns_;
  std::vector<Column> other_integers_;
  std::vector<double> point_;
  std::vector<double> proposal_;
  std::vector<double> target_;
  bool projecting_ = false;
  double distance_ = kInfinity;
  bool is_integral_ = false;
  bool has_flipped_ = false;
  bool has_restarted_ = false;
  Row last_violated_ = 0;

  int patience_ = 0;
  int stalled_rounds_ = 0;
  double distance_at_last_gain_ = kInfinity;
};

}  // namespace foothold::heuristics
