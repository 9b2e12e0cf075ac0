#include "memory/memory.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

namespace foothold::heuristics {
namespace {

constexpr Index kMostRememberedSolutions = 10;

/// The same means on few observations, so that strong branching still checks them against the
/// changed model, and soon outweighs them.
mip::Pseudocosts aged(const mip::Pseudocosts& pseudocosts, Index column_count) {
  constexpr int kMostOldObservations = 2;
  mip::Pseudocosts result;
  for (Column j = 0; j < column_count; ++j) {
    for (int k = std::min(pseudocosts.reliability(j), kMostOldObservations); k > 0; --k) {
      for (const bool is_down : {false, true}) {
        const mip::SignedColumn z = mip::signed_column(j, is_down);
        result.record(z, pseudocosts.cost(z));
      }
    }
  }
  return result;
}

/// The status of a new column in the simplex: on the bound that is nearer to zero.
lp::BasisStatus resting_status(double lower, double upper) {
  if (std::isinf(lower) && std::isinf(upper)) return lp::BasisStatus::between;
  return std::abs(lower) <= std::abs(upper) ? lp::BasisStatus::at_lower : lp::BasisStatus::at_upper;
}

}  // namespace

void Memory::follow(const Descent& descent, const mip::Model& model) {
  const lp::LinearProgram& program = model.relaxation;
  kept_simplex_.follow(descent, program);
  if (has_basis()) {
    keep_only(descent.kept_columns, basis_.columns);
    keep_only(descent.kept_rows, basis_.rows);
    for (Column j = size_of(basis_.columns); j < program.column_count(); ++j) {
      basis_.columns.push_back(resting_status(program.column_lower[j], program.column_upper[j]));
    }
    basis_.rows.resize(program.row_count(), lp::BasisStatus::basic);
  }
  if (size_of(descent.kept_columns) < column_count_) {
    for (std::vector<double>& point : solutions_) keep_only(descent.kept_columns, point);
    std::erase_if(solutions_, [](const std::vector<double>& point) { return point.empty(); });
    const mip::Pseudocosts earlier = std::exchange(pseudocosts_, {});
    pseudocosts_.inherit(earlier, descent.kept_columns);
    follow_with_lazy_rows(descent.kept_columns);
  }
  if (model.column_count() > size_of(descent.kept_columns)) are_lazy_rows_in_doubt_ = true;
  column_count_ = model.column_count();
  row_count_ = model.row_count();
}

void Memory::review_lazy_rows(bool has_callback) {
  if (has_callback && are_lazy_rows_in_doubt_) lazy_rows_.clear();
  if (lazy_rows_.empty()) are_lazy_rows_in_doubt_ = false;
}

void Memory::follow_with_lazy_rows(std::span<const Column> kept_columns) {
  std::vector<Column> present(column_count_, kNone);
  for (Column j = 0; j < size_of(kept_columns); ++j) present[kept_columns[j]] = j;
  for (LinearRow& row : lazy_rows_) {
    for (Entry& entry : row.entries) entry.index = present[entry.index];
    if (std::erase_if(row.entries, [](Entry entry) { return entry.index == kNone; }) > 0)
      are_lazy_rows_in_doubt_ = true;
  }
}

void Memory::add_solution(const mip::Model& model, std::span<const double> point) {
  point = point.first(column_count_);
  std::erase_if(solutions_, [&](const std::vector<double>& old) {
    for (Column j = 0; j < size_of(old); ++j) {
      if (model.is_integer(j) && std::abs(old[j] - point[j]) > 0.5) return false;
    }
    return true;
  });
  if (size_of(solutions_) == kMostRememberedSolutions) solutions_.pop_back();
  solutions_.emplace(solutions_.begin(), point.begin(), point.end());
}

void Memory::set_basis(lp::Basis basis) {
  kept_simplex_.drop();
  basis_ = std::move(basis);
}

void Memory::note_basis() {
  if (const lp::Simplex* simplex = kept_simplex_.simplex()) basis_ = simplex->basis();
}

void Memory::lend(const Problem& problem, Archive& archive, RootRelaxation& relaxation) const {
  const std::vector<Column> columns = problem.original_columns();
  auto pseudocosts = std::make_shared<mip::Pseudocosts>();
  pseudocosts->inherit(pseudocosts_, columns);
  archive.knowledge().publish(std::move(pseudocosts));

  if (!has_basis()) return;
  lp::Basis basis;
  for (const Column j : columns) {
    basis.columns.push_back(j < column_count_ ? basis_.columns[j] : lp::BasisStatus::at_lower);
  }
  for (const Row i : problem.original_rows()) {
    basis.rows.push_back(i < row_count_ ? basis_.rows[i] : lp::BasisStatus::basic);
  }
  relaxation.start_from(std::move(basis));
}

void Memory::learn(const mip::Model& model, const Problem& problem, Archive& archive,
                   const RootRelaxation& relaxation) {
  const std::vector<Archive::Solution> solutions = archive.solutions();
  for (Index k = std::min(size_of(solutions), kMostRememberedSolutions / 2); k-- > 0;) {
    add_solution(model, problem.restore(*solutions[k].point));
  }
  mip::Pseudocosts all = pseudocosts_;
  archive.knowledge().pseudocosts()->bequeath(all, problem.original_columns());
  pseudocosts_ = aged(all, column_count_);
  if (relaxation.is_optimal()) learn_basis(model.relaxation, problem, relaxation.simplex().basis());
}

/// With the rows that presolve removed basic, and its columns nonbasic, it stays a basis.
void Memory::learn_basis(const lp::LinearProgram& program, const Problem& problem,
                         const lp::Basis& reduced) {
  lp::Basis basis;
  for (Column j = 0; j < program.column_count(); ++j) {
    basis.columns.push_back(resting_status(program.column_lower[j], program.column_upper[j]));
  }
  basis.rows.assign(program.row_count(), lp::BasisStatus::basic);
  const std::vector<Column> columns = problem.original_columns();
  const std::vector<Row> rows = problem.original_rows();
  for (Column j = 0; j < size_of(columns); ++j) basis.columns[columns[j]] = reduced.columns[j];
  for (Row i = 0; i < size_of(rows); ++i) {
    if (rows[i] < program.row_count()) basis.rows[rows[i]] = reduced.rows[i];
  }
  basis.columns.resize(column_count_);
  basis.rows.resize(row_count_);
  set_basis(std::move(basis));
}

}  // namespace foothold::heuristics
