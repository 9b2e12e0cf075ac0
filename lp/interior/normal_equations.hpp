#pragma once

#include <optional>
#include <span>
#include <vector>

#include "foothold/lp/budget.hpp"
#include "interior/cholesky/cholesky.hpp"
#include "interior/cholesky/fill_ordering.hpp"

namespace foothold::lp {

/// Solves A·D·Aᵀ·y = r for a changing positive diagonal D.
///
/// A few long columns C would fill the product, so they border it instead. With S the rest of A,
///
///     ⎡ S·D·Sᵀ    C   ⎤ ⎡ y ⎤   ⎡ r ⎤
///     ⎣   Cᵀ    −D⁻¹  ⎦ ⎣ t ⎦ = ⎣ 0 ⎦
///
/// is factorized, border last. S·D·Sᵀ may be singular and is then regularized, so a solve is
/// accurate enough to precondition conjugate gradients, but no more. In a matrix with far more rows
/// than columns, C is all but the singleton columns.
class NormalEquations {
 public:
  /// `columns` is A, which must outlive this object. The `order` of a like matrix with as many
  /// dense columns spares the ordering.
  NormalEquations(const SparseMatrix& columns, Index row_count, int threads,
                  std::span<const Index> order = {});
  NormalEquations(const NormalEquations&) = delete;
  NormalEquations& operator=(const NormalEquations&) = delete;

  /// Orders the rows and lays out the factor, once, without its memory. False if interrupted;
  /// calling again resumes.
  [[nodiscard]] bool analyze(Budget& budget);
  /// Analyzes first if need be. False if interrupted; a call with the same weights resumes.
  [[nodiscard]] bool factorize(std::span<const double> weights, Budget& budget);
  /// Turns r into y.
  void solve(std::span<double> vector, Budget& budget);

  [[nodiscard]] Index dense_column_count() const { return size_of(dense_); }
  /// These hold after the analysis. The order lists the rows, and then the border.
  [[nodiscard]] const std::vector<Index>& order() const { return order_; }
  [[nodiscard]] Work factorization_work() const;
  [[nodiscard]] Work solve_work() const;

 private:
  /// Adds coefficient·weights_[weight] times the entries begin … end − 1 to a column of the matrix.
  struct Term {
    double coefficient;
    Index weight;
    Index begin;
    Index end;
  };

  void list_terms(std::span<const Index> position);
  void assemble(Index column, const Index* slots, double* values) const;

  const SparseMatrix& columns_;
  Index row_count_;
  int threads_;
  std::vector<Column> dense_;
  // If there is a border: the pattern of S, and later also a pair of rows for each entry of C.
  SparseMatrix cliques_;
  SparseMatrix border_rows_;  // C by rows, while it is being ordered.
  std::optional<FillOrdering> ordering_;
  std::vector<Index> order_;
  std::optional<Cholesky> cholesky_;

  std::vector<Term> terms_;
  std::vector<Index> term_starts_;
  SparseVector entries_;         // A's columns, sorted by position, and then single ones.
  std::vector<double> weights_;  // D, then 1, then the border's D⁻¹.
  std::vector<double> permuted_;
  Work setup_work_;
  Work assembly_work_ = 0;
};

}  // namespace foothold::lp
