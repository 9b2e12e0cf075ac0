#pragma once

#include <span>
#include <vector>

#include "base/work_vector.hpp"
#include "cuts/root_cuts.hpp"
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
  /// The arguments must outlive this. `rows` is the program's matrix by rows.
  DualProof(const lp::LinearProgram& program, const SparseMatrix& rows);

  /// Rows that follow the program's. They must outlive this.
  void add_rows(const CutRows& cuts) { cuts_ = &cuts; }
  void set_global_bounds(Column column, double lower, double upper) {
    global_[column] = {lower, upper};
  }

  /// False if the multipliers prove nothing.
  bool derive(std::span<const double> multipliers, bool with_objective, Budget& budget);

  /// Shortens the proof without weakening it at this node: a chosen term whose bound in the domain
  /// is the global one is replaced by its least value.
  template <class Chosen>
  void drop_unchanged(const Domain& domain, Chosen is_chosen) {
    Index kept = 0;
    for (const auto [column, value] : entries_) {
      const double bound = value > 0 ? domain.lower(column) : domain.upper(column);
      if (is_chosen(column) && bound == global_bound(column, value) && relax(column, value))
        continue;
      entries_.indices[kept] = column;
      entries_.values[kept++] = value;
    }
    entries_.indices.resize(kept);
    entries_.values.resize(kept);
  }

  [[nodiscard]] SparseView entries() const { return entries_.view(); }
  /// Without the cutoff.
  [[nodiscard]] double limit() const;

 private:
  /// The bound at which the term is least.
  [[nodiscard]] double global_bound(Column column, double value) const {
    return value > 0 ? global_[column].lower : global_[column].upper;
  }
  Work add_row(Row row, double multiplier);
  bool relax(Column column, double value);
  void subtract(double constant);

  const lp::LinearProgram& program_;
  const SparseMatrix& rows_;
  const CutRows* cuts_ = nullptr;
  std::vector<lp::Interval> global_;
  lp::WorkVector sum_;
  std::vector<double> sizes_;  ///< Of the terms of each coefficient; zero between derivations.
  SparseVector entries_;
  double limit_ = 0;
  double limit_size_ = 0;  ///< The sum of the absolute values that went into the limit.
  double largest_term_ = 0;
};

}  // namespace foothold::mip
