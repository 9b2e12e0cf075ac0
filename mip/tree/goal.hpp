#pragma once

#include "foothold/mip/model.hpp"

namespace foothold::mip {

/// Which objective values are still worth finding, and when the search is over.
class Goal {
 public:
  explicit Goal(double gap) : gap_(gap) {}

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
  /// The incumbent if it is below this lower bound or cannot be told from it, or else the bound.
  [[nodiscard]] double reported_bound(double bound) const;

 private:
  double gap_;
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
