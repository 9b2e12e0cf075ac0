#pragma once

#include <cstdint>
#include <vector>

#include "foothold/lp/budget.hpp"
#include "interior/newton_system.hpp"

namespace foothold::lp {

/// The mean product μ of the pairs.
[[nodiscard]] double mean_product(const Iterate& point);

/// One step along the central path: Mehrotra's (1992) predictor and corrector, then Gondzio's
/// (1996) centrality correctors, all with one factorization.
class PredictorCorrector {
 public:
  PredictorCorrector(const StandardForm& form, NewtonSystem& system);

  /// Moves `point`, at which the system must be linearized. `tolerance` is for the rows of each
  /// direction. False if interrupted, with `point` unchanged; calling again resumes.
  [[nodiscard]] bool step(Iterate& point, double tolerance, Budget& budget);

  /// The direction of the last step.
  [[nodiscard]] const Iterate& direction() const { return direction_; }

 private:
  enum class Stage : std::uint8_t { factorize, predict, correct, centre };

  void predict(const Iterate& point, double tolerance, Budget& budget);
  void correct(const Iterate& point, double tolerance, Budget& budget);
  [[nodiscard]] bool centre(const Iterate& point, double tolerance, Budget& budget);
  void advance(Iterate& point) const;
  [[nodiscard]] double mean_product_after(const Iterate& point, double primal_step,
                                          double dual_step) const;

  NewtonSystem& system_;
  Stage stage_ = Stage::factorize;
  int correctors_left_ = 0;
  double target_ = 0;  // For the products.
  std::vector<double> product_changes_;
  Iterate direction_;
  Iterate trial_;
  StepLimits limits_;  // Of `direction_`.
};

}  // namespace foothold::lp
