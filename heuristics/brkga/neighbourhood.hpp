#pragma once

#include <optional>
#include <span>
#include <vector>

#include "brkga/population.hpp"
#include "foothold/lp/simplex.hpp"
#include "model/model_changes.hpp"
#include "search/problem.hpp"

namespace foothold::heuristics::brkga {

using NoGood = mip::SparseRow;

/// Cut (2): Σ |x_j − v_j| ≥ 1 over the fixings. That is linear only if each value is a bound of its
/// column; otherwise, and for no fixings, there is no cut.
[[nodiscard]] std::optional<NoGood> no_good(const mip::Model& model, const SparseVector& fixings);

/// C′ of Algorithm 3, by row, from the solved relaxation.
[[nodiscard]] std::vector<bool> filter_rows(const lp::Simplex& root,
                                            BrkgaOptions::RowFilter filter);

/// The fixings of the local MIP search, Algorithm 3.
class Neighbourhood {
 public:
  /// Lines 1 to 8: fixes the columns on which at most a share `discrepancy` disagrees. The problem
  /// must outlive this.
  Neighbourhood(const Problem& problem, std::span<const Vote> votes, double discrepancy);

  /// Lines 9 to 15: in each row that the fixings make unsatisfiable, frees the columns that can
  /// mend it, or all if it is an equation. Returns the cuts that these rows prove.
  std::vector<NoGood> mend_rows();

  /// Lines 20 to 35: lists the fixed columns that share one of these rows with a free one, and so
  /// on for `levels` levels. Within a level, those of the shorter rows come first.
  void plan_unfixing(std::vector<bool> rows, int levels, Random& random);
  /// Frees the next of them, until the free integers have grown by this factor. False if none was
  /// left.
  bool widen(double growth);

  [[nodiscard]] SparseVector fixings() const;

 private:
  [[nodiscard]] std::vector<Column> free_integers() const;
  /// +1 if the activity must rise to meet the row, −1 if it must fall, 0 if it can be met.
  [[nodiscard]] int needed_direction(Row row) const;

  const Problem& problem_;
  const lp::LinearProgram& program_;
  std::vector<std::optional<double>> fixed_;  // By column.
  std::vector<Column> to_unfix_;              // The next one is the last.
};

}  // namespace foothold::heuristics::brkga
