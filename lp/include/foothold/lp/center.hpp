#pragma once

#include <memory>
#include <span>

#include "foothold/lp/budget.hpp"
#include "foothold/lp/linear_program.hpp"

namespace foothold::lp {

/// The analytic centre of a program's feasible region: the point that maximizes Σ wᵢ·log sᵢ, where
/// sᵢ is the slack of a finite side of a row or column. Costs are ignored. A side that is tight on
/// the whole region counts as an equation, so the centre lies in the relative interior.
///
/// If some slacks can grow without limit, the sum has no maximum. Each such side then counts
/// wᵢ·(log sᵢ − sᵢ), which peaks at a slack of 1. Along a line that the region contains no slack
/// changes, and the centre is one of the maximizers.
class AnalyticCenter {
 public:
  explicit AnalyticCenter(const LinearProgram& program, int threads = 1);
  AnalyticCenter(AnalyticCenter&& other) noexcept;
  AnalyticCenter& operator=(AnalyticCenter&& other) noexcept;
  ~AnalyticCenter();

  /// Starts from the last centre, if there is one. `optimal`: `values` is the centre. `unbounded`:
  /// it is the centre as defined for slacks without limit. Otherwise `infeasible`, `failed`, or
  /// `interrupted`, after which solving again resumes.
  Status solve(Budget& budget);

  /// The positive weight of both sides of a column or row; 1 at first.
  void set_weight(Variable variable, double weight);
  void add_rows(const SparseMatrix& rows, std::span<const double> lower,
                std::span<const double> upper);

  /// The last centre found, by column; empty before the first.
  [[nodiscard]] std::span<const double> values() const;
  /// Newton steps over the life of this object.
  [[nodiscard]] std::int64_t iterations() const;

 private:
  class Search;
  std::unique_ptr<Search> search_;
};

}  // namespace foothold::lp
