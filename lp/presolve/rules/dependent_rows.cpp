#include <numeric>
#include <vector>

#include "base/work_vector.hpp"
#include "factor/basis_factor.hpp"
#include "presolve/lp_rules.hpp"

namespace foothold::presolving {
namespace {

// The factorization may cost this much for each entry; the simplex copes with what it misses.
constexpr Work kFactorWorkPerEntry = 60;
constexpr Work kLeastFactorWork = 20'000;

/// The equations that are left after dropping, again and again, one that alone holds some column:
/// it is part of no dependency.
std::vector<Row> entangled_equations(const Problem& problem, Reducer& reducer) {
  std::vector<Index> count(problem.column_count(), 0);
  std::vector<Row> row_xor(problem.column_count(), 0);  // The row itself when the count is one.
  std::vector<bool> entangled(problem.row_count(), false);
  for (Row row = 0; row < problem.row_count(); ++row) {
    if (!problem.is_equation(row) || problem.row(row).empty()) continue;
    if (!reducer.proceed(work::kScatter * size_of(problem.row(row)))) return {};
    entangled[row] = true;
    for (const Nonzero& entry : problem.row(row)) {
      ++count[entry.index];
      row_xor[entry.index] ^= row;
    }
  }
  std::vector<Column> singletons;
  for (const Column column : problem.loaded_columns()) {
    if (count[column] == 1) singletons.push_back(column);
  }
  while (!singletons.empty()) {
    const Column column = singletons.back();
    singletons.pop_back();
    if (count[column] != 1) continue;
    const Row row = row_xor[column];
    entangled[row] = false;
    for (const Nonzero& entry : problem.row(row)) {
      row_xor[entry.index] ^= row;
      if (--count[entry.index] == 1) singletons.push_back(entry.index);
    }
  }
  std::vector<Row> rows;
  for (Row row = 0; row < problem.row_count(); ++row) {
    if (entangled[row]) rows.push_back(row);
  }
  return rows;
}

/// The equations as the columns of a square matrix, which unit vectors complete.
class EquationBasis {
 public:
  EquationBasis(const Problem& problem, std::vector<Row> rows)
      : problem_(problem), rows_(std::move(rows)) {
    std::vector<Index> coordinate(problem.column_count(), kNone);
    Index dimension = 0;
    for (const Row row : rows_) {
      for (const Nonzero& entry : problem.row(row)) {
        if (coordinate[entry.index] == kNone) coordinate[entry.index] = dimension++;
        vectors_.add_entry(coordinate[entry.index], entry.value);
      }
      vectors_.close_vector();
    }
    basic_.assign(std::max(dimension, size_of(rows_)), kNone);
    std::iota(basic_.begin(), basic_.begin() + size_of(rows_), 0);
  }

  void drop_dependent(Reducer& reducer) {
    Budget slice =
        reducer.budget().slice(kLeastFactorWork + kFactorWorkPerEntry * Work{vectors_.nonzeros()});
    if (factor_.factorize(vectors_, basic_, slice) == lp::BasisFactor::Outcome::interrupted) return;
    std::vector<bool> independent(rows_.size(), false);
    for (const Index vector : basic_) {
      if (vector < size_of(rows_)) independent[vector] = true;
    }
    weights_.reset(size_of(basic_));
    residual_.reset(size_of(basic_));
    for (Index vector = 0; vector < size_of(rows_); ++vector) {
      if (independent[vector]) continue;
      if (!reducer.proceed(factor_.take_work())) return;
      drop_if_combination(vector, reducer);
    }
  }

 private:
  /// The factorization only suggests the dependency; the combination is checked entry by entry.
  void drop_if_combination(Index vector, Reducer& reducer) {
    weights_.clear();
    residual_.clear();
    double smallest = kInfinity;
    for (const auto [index, value] : vectors_[vector]) {
      weights_.insert(index, value);
      residual_.insert(index, value);
      smallest = std::min(smallest, std::abs(value));
    }
    factor_.solve(weights_, lp::BasisFactor::Purpose::other);
    double gap = problem_.sides(rows_[vector]).lower;
    double magnitude = problem_.magnitude(rows_[vector]);
    double total_weight = 1;
    for (const Index position : weights_.nonzeros()) {
      const Index other = basic_[position];
      if (other >= size_of(rows_)) continue;
      const double weight = weights_[position];
      for (const auto [index, value] : vectors_[other]) residual_.add(index, -weight * value);
      gap -= weight * problem_.sides(rows_[other]).lower;
      magnitude = std::max(magnitude, std::abs(weight) * problem_.magnitude(rows_[other]));
      total_weight += std::abs(weight);
      reducer.budget().spend(work::kTest * vectors_[other].size());
    }
    for (const Index index : residual_.nonzeros()) {
      if (std::abs(residual_[index]) > kRounding * smallest) return;
    }
    if (std::abs(gap) <= kNegligible) {
      reducer.drop_row(rows_[vector]);
    } else if (std::abs(gap) > kToleratedViolation * total_weight + kCertainViolation * magnitude) {
      reducer.report_infeasible();
    }
  }

  const Problem& problem_;
  std::vector<Row> rows_;
  SparseMatrix vectors_;
  std::vector<lp::Variable> basic_;
  lp::BasisFactor factor_;
  lp::WorkVector weights_;
  lp::WorkVector residual_;
};

}  // namespace

void dependent_rows(const Problem& problem, Reducer& reducer) {
  std::vector<Row> rows = entangled_equations(problem, reducer);
  if (!rows.empty()) EquationBasis(problem, std::move(rows)).drop_dependent(reducer);
}

}  // namespace foothold::presolving
