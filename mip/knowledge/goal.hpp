#pragma once

#include "foothold/mip/model.hpp"

namespace foothold::mip {

/// Objective values that are closer than this differ only by rounding: 1e-9 of their size or of 1,
/// but no more than 4e-7 where doubles resolve that well.
[[nodiscard]] double resolution(double objective);

/// How far above the bound a solution may be, and count as optimal.
struct Gap {
  double relative = 1e-4;
  double absolute = 1e-6;
  /// What the objective has been stripped of, lest it blur comparisons. The gap is relative to the
  /// sum.
  double constant = 0;

  [[nodiscard]] double at(double objective) const;
};

/// Which objective values are still worth finding, and when the search is over.
class Goal {
 public:
  explicit Goal(Gap gap) : gap_(gap) {}

  void report_incumbent(double objective);
  void set_cutoff(double cutoff);
  /// From now on, an improvement by less than the gap is not worth finding. Until then the bound
  /// can reach the incumbent exactly.
  void spend_gap() { gap_spent_ = true; }

  [[nodiscard]] double incumbent() const { return incumbent_; }
  /// Solutions above this value need not be found.
  [[nodiscard]] double cutoff() const;
  /// Whether a solution of this value is a new incumbent.
  [[nodiscard]] bool welcomes(double objective) const;
  /// Whether the incumbent is within the gap of this lower bound.
  [[nodiscard]] bool is_met(double bound) const;
  /// The incumbent if this lower bound differs from it only by rounding, or else the bound.
  [[nodiscard]] double reported_bound(double bound) const;

 private:
  Gap gap_;
  double incumbent_ = kInfinity;
  double given_cutoff_ = kInfinity;
  bool gap_spent_ = false;
};

/// The values origin + k·step that a model's objective takes, if only integers have costs and those
/// have a common divisor. Otherwise it takes any value, and nothing is rounded.
class ObjectiveLattice {
 public:
  explicit ObjectiveLattice(const Model& model);

  /// A cutoff that admits the same values: a little above the highest of them.
  [[nodiscard]] double tighten_cutoff(double cutoff) const;
  /// The least value that an LP bound admits.
  [[nodiscard]] double round_up(double bound) const;
  /// No value that the cutoff excludes is below this.
  [[nodiscard]] double above(double cutoff) const;

 private:
  [[nodiscard]] double margin(double value) const;

  double origin_ = 0;
  double step_ = 0;
};

}  // namespace foothold::mip
