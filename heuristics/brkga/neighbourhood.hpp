#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "brkga/population.hpp"
#include "foothold/lp/simplex.hpp"
#include "model/model_changes.hpp"
#include "model/tolerances.hpp"
#include "search/problem.hpp"

namespace foothold::heuristics::brkga {

using NoGood = mip::SparseRow;

/// Cut (2): Σ |x_j − v_j| ≥ 1 over the fixings. That is linear only if each value is a bound of its
/// column; otherwise, and for no fixings, there is no cut.
[[nodiscard]] inline std::optional<NoGood> no_good(const mip::Model& model,
                                                   const SparseVector& fixings) {
  if (fixings.size() == 0) return std::nullopt;
  NoGood cut;
  cut.sides.lower = 1;
  for (const auto [j, value] : fixings) {
    const bool at_lower = value == model.relaxation.column_lower[j];
    if (!at_lower && value != model.relaxation.column_upper[j]) return std::nullopt;
    cut.entries.add(j, at_lower ? 1 : -1);
    cut.sides.lower += at_lower ? value : -value;
  }
  return cut;
}

/// C′ of Algorithm 3, by row, from the solved relaxation.
[[nodiscard]] inline std::vector<bool> filter_rows(const lp::Simplex& root,
                                                   BrkgaOptions::RowFilter filter) {
  using RowFilter = BrkgaOptions::RowFilter;
  std::vector<bool> rows(root.row_count(), true);
  if (filter == RowFilter::all) return rows;
  for (Row i = 0; i < root.row_count(); ++i) {
    rows[i] = std::abs(root.duals()[i]) > lp::SimplexOptions{}.dual_tolerance;
  }
  if (filter == RowFilter::duals) return rows;
  for (Row i = 0; i < root.row_count(); ++i) {
    const auto [lower, upper] = root.row_bounds(i);
    const double activity = root.activities()[i];
    if (std::min(activity - lower, upper - activity) <= mip::kFeasibilityTolerance) rows[i] = true;
  }
  return rows;
}

/// The fixings of the local MIP search, Algorithm 3.
class Neighbourhood {
 public:
  /// Lines 1 to 8: fixes the columns on which at most a share `discrepancy` disagrees. The problem
  /// must outlive this.
  Neighbourhood(const Problem& problem, std::span<const Vote> votes, double discrepancy)
      : problem_(problem), program_(problem.model().relaxation), fixed_(program_.column_count()) {
    for (const Vote& vote : votes) {
      if (1 - vote.agreement <= discrepancy + kShareNoise) fixed_[vote.column] = vote.value;
    }
  }

  /// Lines 9 to 15: in each row that the fixings make unsatisfiable, frees the columns that can
  /// mend it, or all if it is an equation. Returns the cuts that these rows prove.
  std::vector<NoGood> mend_rows() {
    std::vector<NoGood> cuts;
    for (Row i = 0; i < program_.row_count(); ++i) {
      const int direction = needed_direction(i);
      if (direction == 0) continue;
      const bool is_equation = program_.row_lower[i] == program_.row_upper[i];
      SparseVector culprits;
      for (const auto [j, a] : problem_.rows()[i]) {
        if (!fixed_[j] || a == 0) continue;
        const double value = *fixed_[j];
        culprits.add(j, value);
        const bool can_mend =
            a * direction > 0 ? value < program_.column_upper[j] : value > program_.column_lower[j];
        if (is_equation || can_mend) fixed_[j].reset();
      }
      if (auto cut = no_good(problem_.model(), culprits)) cuts.push_back(std::move(*cut));
    }
    return cuts;
  }

  /// Lines 20 to 35: lists the fixed columns that share one of these rows with a free one, and so
  /// on for `levels` levels. Within a level, those of the shorter rows come first.
  void plan_unfixing(std::vector<bool> rows, int levels, Random& random) {
    std::vector<Column> frontier = free_integers();
    std::vector<bool> is_planned(fixed_.size());
    for (int level = 0; level < levels && !frontier.empty(); ++level) {
      std::vector<Row> reached;
      for (const Column j : frontier) {
        for (const Entry entry : program_.columns[j]) {
          if (rows[entry.index]) reached.push_back(entry.index);
          rows[entry.index] = false;
        }
      }
      random.shuffle(reached);
      std::ranges::stable_sort(reached, {}, [this](Row i) { return problem_.rows()[i].size(); });
      frontier.clear();
      for (const Row i : reached) {
        for (const Entry entry : problem_.rows()[i]) {
          if (fixed_[entry.index] && !is_planned[entry.index]) frontier.push_back(entry.index);
          is_planned[entry.index] = true;
        }
      }
      to_unfix_.insert(to_unfix_.end(), frontier.begin(), frontier.end());
    }
    std::ranges::reverse(to_unfix_);
  }

  /// Frees the next of them, until the free integers have grown by this factor. False if none was
  /// left.
  bool widen(double growth) {
    const double most = std::max(kLeastUnfixed, (growth - 1) * size_of(free_integers()));
    const bool has_more = !to_unfix_.empty();
    for (Index count = 0; count < most && !to_unfix_.empty(); ++count, to_unfix_.pop_back()) {
      fixed_[to_unfix_.back()].reset();
    }
    return has_more;
  }

  [[nodiscard]] SparseVector fixings() const {
    SparseVector fixings;
    for (Column j = 0; j < size_of(fixed_); ++j) {
      if (fixed_[j]) fixings.add(j, *fixed_[j]);
    }
    return fixings;
  }

 private:
  // Shares are quotients of small counts; this keeps 19 of 20 within a discrepancy of 0.05.
  static constexpr double kShareNoise = 1e-9;
  static constexpr double kLeastUnfixed = 10;

  [[nodiscard]] std::vector<Column> free_integers() const {
    std::vector<Column> columns;
    for (const Column j : problem_.integers()) {
      if (program_.column_lower[j] < program_.column_upper[j] && !fixed_[j]) columns.push_back(j);
    }
    return columns;
  }

  /// +1 if the activity must rise to meet the row, −1 if it must fall, 0 if it can be met.
  [[nodiscard]] int needed_direction(Row row) const {
    double least = 0;
    double most = 0;
    double largest_term = 1;
    for (const auto [j, a] : problem_.rows()[row]) {
      if (a == 0) continue;
      const double at_lower = a * fixed_[j].value_or(program_.column_lower[j]);
      const double at_upper = a * fixed_[j].value_or(program_.column_upper[j]);
      least += std::min(at_lower, at_upper);
      most += std::max(at_lower, at_upper);
      for (const double term : {at_lower, at_upper}) {
        if (std::isfinite(term)) largest_term = std::max(largest_term, std::abs(term));
      }
    }
    // A cut rests on this verdict, so it must stand well clear of rounding errors.
    const double margin = mip::kFeasibilityTolerance * largest_term;
    if (least > program_.row_upper[row] + margin) return -1;
    return most < program_.row_lower[row] - margin ? 1 : 0;
  }

  const Problem& problem_;
  const lp::LinearProgram& program_;
  std::vector<std::optional<double>> fixed_;  // By column.
  std::vector<Column> to_unfix_;              // The next one is the last.
};

}  // namespace foothold::heuristics::brkga
