#pragma once

#include <span>
#include <vector>

#include "base/work_vector.hpp"
#include "propagation/domain.hpp"

namespace foothold::mip {

/// The inequality that row multipliers y prove for the whole search (Witzig, Berthold and Heinz
/// 2017). With b the row bounds that the signs of y select, it is
///
///     −yᵀA x ≤ −yᵀb     or, with the objective,     (c − Aᵀy)ᵀx ≤ cutoff − offset − yᵀb.
///
/// It is summed from the rows themselves, so it holds for any y, however inexact.
class DualProof {
 public:
  /// `extra` are the LP's rows after the model's, if any. The arguments must outlive this.
  DualProof(const Structure& structure, const Domain& domain, const Inequalities* extra = nullptr)
      : structure_(structure), domain_(domain), extra_(extra) {}

  /// False if the multipliers prove nothing.
  bool derive(std::span<const double> multipliers, bool with_objective, Budget& budget);
  /// Shortens the proof without weakening it at this node: a term whose bound in the domain
  /// is the global one is replaced by its least value.
  void drop_unchanged(bool integers_too);

  [[nodiscard]] SparseView entries() const { return entries_.view(); }
  [[nodiscard]] bool has_objective() const { return has_objective_; }
  /// Without the cutoff.
  [[nodiscard]] double limit() const;

 private:
  Work add_row(Row row, double multiplier);
  bool relax(Column column, double value);
  void subtract(double constant);

  const Structure& structure_;
  const Domain& domain_;
  const Inequalities* extra_;
  lp::WorkVector sum_;
  std::vector<double> sizes_;  ///< Of the terms of each coefficient; zero between derivations.
  SparseVector entries_;
  bool has_objective_ = false;
  double limit_ = 0;
  double limit_size_ = 0;  ///< The sum of the absolute values that went into the limit.
  double largest_term_ = 0;
};

}  // namespace foothold::mip
