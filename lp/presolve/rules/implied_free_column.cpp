#include <optional>
#include <tuple>
#include <vector>

#include "presolve/lp_rules.hpp"
#include "presolve/rules/queries.hpp"

namespace foothold::presolving {
namespace {

// As in a sparse LU, a pivot must be large in its row or in its column, and never tiny in its row.
constexpr double kPivotThreshold = 0.01;
constexpr double kLeastRowRatio = 1e-4;
// A substitution may add this many entries more than it removes.
constexpr Work kMostGrowth = 6;
// Beyond this Markowitz count the fill is not counted: it is unlikely to be small.
constexpr Work kMostCountedFill = 200;
// Finding an entry through its column is like reading this many of a row.
constexpr Work kLookupLength = 16;
// Rows are read for one pivot after another; this many failures end the attempts on a row.
constexpr int kAttemptsPerRow = 8;

class Eliminator {
 public:
  Eliminator(const Problem& problem, Reducer& reducer)
      : problem_(problem), reducer_(reducer), failures_(problem.row_count(), 0) {}

  void run(std::span<const Column> columns) {
    std::vector<std::pair<Work, Column>> candidates;
    for (const Column column : columns) {
      if (!reducer_.proceed(work::kEvaluate + work::kUpdate * size_of(problem_.column(column))))
        return;
      if (!has_short_row(column) || !is_implied_free(column)) continue;
      list_pivots(column);
      if (!pivots_.empty()) candidates.emplace_back(pivots_[0].markowitz, column);
    }
    std::ranges::sort(candidates);
    for (const auto& candidate : candidates) {
      const Column column = candidate.second;
      if (!reducer_.proceed(3 * work::kVisit + work::kEvaluate * size_of(problem_.column(column))))
        return;
      if (is_implied_free(column)) eliminate(column);
    }
  }

 private:
  struct Pivot {
    Work markowitz;
    Row row;
    double value;
  };

  /// A quick test that spares the columns of dense matrices the others.
  [[nodiscard]] bool has_short_row(Column column) const {
    return std::ranges::any_of(problem_.column(column), [&](const Nonzero& entry) {
      return is_sparse_enough(column, entry.index);
    });
  }

  [[nodiscard]] Work markowitz_count(Column column, Row row) const {
    return Work{size_of(problem_.column(column)) - 1} * (size_of(problem_.row(row)) - 1);
  }

  [[nodiscard]] bool is_sparse_enough(Column column, Row row) const {
    return problem_.column(column).size() <= 2 || markowitz_count(column, row) <= kMostCountedFill;
  }

  [[nodiscard]] bool is_implied_free(Column column) const {
    return is_open(problem_, column, Side::upper) && is_open(problem_, column, Side::lower);
  }

  /// The rows that the column could be solved from, sparsest first.
  void list_pivots(Column column) {
    pivots_.clear();
    binding_ = reducer_.keeps_every_solution() ? std::nullopt : binding_row(problem_, column);
    for (const Nonzero& entry : problem_.column(column)) {
      const Row row = entry.index;
      if (!problem_.is_equation(row) && !(binding_ && binding_->row == row)) continue;
      if (is_sparse_enough(column, row)) {
        pivots_.push_back({markowitz_count(column, row), row, entry.value});
      }
    }
    std::ranges::sort(pivots_, {},
                      [](const Pivot& pivot) { return std::tuple(pivot.markowitz, pivot.row); });
  }

  void eliminate(Column column) {
    list_pivots(column);
    for (const Pivot& pivot : pivots_) {
      if (failures_[pivot.row] >= kAttemptsPerRow) continue;
      if (!is_acceptable(column, pivot)) {
        ++failures_[pivot.row];
        continue;
      }
      if (!problem_.is_equation(pivot.row)) reducer_.make_equation(pivot.row, binding_->side);
      return reducer_.substitute(pivot.row, column);
    }
  }

  bool is_acceptable(Column column, const Pivot& pivot) {
    const Line row = problem_.row(pivot.row);
    reducer_.budget().spend(work::kUpdate * size_of(row));
    const double size = std::abs(pivot.value);
    const double row_ratio = size / largest_of(row);
    if (row_ratio < kLeastRowRatio) return false;
    if (row_ratio < kPivotThreshold &&
        size < kPivotThreshold * largest_of(problem_.column(column))) {
      return false;
    }
    const Range sides = problem_.sides(pivot.row);
    const double rhs = sides.is_point() ? sides.lower : sides[binding_->side];
    if (!keeps_integrality(problem_, pivot.row, rhs, column, pivot.value) ||
        !keeps_digits(problem_, pivot.row, rhs, column, pivot.value)) {
      return false;
    }
    const Work removed = size_of(row) + size_of(problem_.column(column)) - 1;
    const Work allowed = removed + kMostGrowth;
    return pivot.markowitz <= allowed || fill_is_within(allowed, pivot.row, column);
  }

  bool fill_is_within(Work allowed, Row row, Column column) {
    marks_.resize(problem_.column_count(), kNone);
    ++mark_;
    for (const Nonzero& entry : problem_.row(row)) marks_[entry.index] = mark_;
    Work fill = 0;
    for (const Nonzero& target : problem_.column(column)) {
      if (target.index == row) continue;
      fill += size_of(problem_.row(row)) - common_entries(row, target.index);
      if (fill > allowed) return false;
    }
    return true;
  }

  /// How many columns of the marked row the target has.
  Index common_entries(Row marked, Row target) {
    const Line own = problem_.row(marked);
    const Line other = problem_.row(target);
    const bool dense = size_of(other) > kLookupLength * size_of(own);
    reducer_.budget().spend(dense ? kLookupLength * size_of(own) : size_of(other));
    return static_cast<Index>(std::ranges::count_if(dense ? own : other, [&](const Nonzero& entry) {
      return dense ? problem_.matrix().find(target, entry.index) != kNone
                   : marks_[entry.index] == mark_;
    }));
  }

  const Problem& problem_;
  Reducer& reducer_;
  std::vector<std::uint8_t> failures_;
  std::vector<Pivot> pivots_;
  std::optional<BindingRow> binding_;
  std::vector<Index> marks_;
  Index mark_ = 0;
};

}  // namespace

void implied_free_column(const Problem& problem, std::span<const Column> columns,
                         Reducer& reducer) {
  Eliminator(problem, reducer).run(columns);
}

}  // namespace foothold::presolving
