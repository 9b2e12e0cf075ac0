#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <unordered_set>
#include <vector>

#include "foothold/lp/simplex.hpp"
#include "model/exact_point.hpp"
#include "search/heuristic.hpp"

namespace foothold::heuristics {

/// Values for the integer columns that change one at a time, at the cost of that column's entries.
///
/// A row is *violated* if no values of the continuous columns within their bounds can satisfy it.
/// Only a candidate that violates none, and whose cost can beat the incumbent, gets an LP for its
/// continuous columns: a warm dual re-solve that stops at the incumbent's value.
class Candidate {
 public:
  /// The context's relaxation must have been solved.
  explicit Candidate(const Context& context);

  /// The point must be integral and within the bounds in the integer columns.
  void load(std::span<const double> point, Budget& budget);
  void set(Column column, double value, Budget& budget);

  /// Offers the best solution with these integers to the pool, if it beats the incumbent. False if
  /// the budget ended first; calling again resumes.
  bool submit(Budget& budget);

  [[nodiscard]] std::span<const Column> integers() const { return integers_; }
  [[nodiscard]] std::span<const double> values() const { return values_; }
  [[nodiscard]] Index violated_rows() const { return violated_rows_; }
  [[nodiscard]] std::int64_t iterations() const;

 private:
  [[nodiscard]] bool is_violated(Row row) const {
    return activities_[row] < allowed_[row].lower || activities_[row] > allowed_[row].upper;
  }
  lp::Status solve_continuous_part(double cutoff, Budget& budget);

  Context context_;
  const lp::LinearProgram& program_;
  std::span<const Column> integers_;
  std::vector<lp::Interval> allowed_;  // For the integer columns' part of each row's activity.
  double least_other_cost_;            // The offset, and the least that the continuous ones cost.

  std::vector<double> values_;
  std::vector<double> activities_;  // This and the cost are of the integer columns alone.
  double cost_ = 0;
  Index violated_rows_ = 0;
  std::uint64_t hash_ = 0;
  std::unordered_set<std::uint64_t> submitted_;  // A collision only loses a candidate.

  std::optional<lp::Simplex> simplex_;
  std::vector<double> fixed_at_;  // The integers' values in the simplex.
  mip::PointCompleter completer_;
};

}  // namespace foothold::heuristics
