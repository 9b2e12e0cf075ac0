#pragma once

#include <span>
#include <vector>

#include "foothold/heuristics/solve.hpp"
#include "knowledge/pseudocosts.hpp"
#include "memory/descent.hpp"
#include "memory/kept_simplex.hpp"
#include "search/archive.hpp"
#include "search/root_relaxation.hpp"

namespace foothold::heuristics {

/// What a Solver keeps between its solves, in the rows and columns of the caller's model. Apart
/// from the lazy rows, which are the caller's own, it only says where to look first: points pass
/// the pool's check again, and every bound is proved anew. A search may have more rows and columns
/// than the caller's model, after those.
class Memory {
 public:
  /// Moves all it holds on to a changed model.
  void follow(const Descent& descent, const mip::Model& model);

  /// The latest first. Each has values for the first columns: those that the model had then.
  [[nodiscard]] const std::vector<std::vector<double>>& solutions() const { return solutions_; }
  /// Of a model with these integers. It takes the place of one that has the same values in them.
  void add_solution(const mip::Model& model, std::span<const double> point);

  /// Of the LP, or of the MIP's relaxation. Empty if there is none.
  [[nodiscard]] const lp::Basis& basis() const { return basis_; }
  void set_basis(lp::Basis basis);
  [[nodiscard]] KeptSimplex& kept_simplex() { return kept_simplex_; }
  /// Takes the basis of that simplex.
  void note_basis();

  [[nodiscard]] std::vector<LinearRow>& lazy_rows() { return lazy_rows_; }

  /// Call before a solve. Lazy rows were given for the columns of their time: one for all the edges
  /// that leave a set lacks a new edge. So once columns have come, or gone from them, a callback
  /// must give them again.
  void review_lazy_rows(bool has_callback);

  /// Whether the last search proved its solution optimal, so that the next one probably can.
  [[nodiscard]] bool expects_proof() const { return expects_proof_; }
  void set_expects_proof(bool expects_proof) { expects_proof_ = expects_proof; }

  /// Gives the search of a problem its first pseudocosts and basis.
  void lend(const Problem& problem, Archive& archive, RootRelaxation& relaxation) const;
  /// Takes what that search has found. The problem is what presolve left of the model.
  void learn(const mip::Model& model, const Problem& problem, Archive& archive,
             const RootRelaxation& relaxation);

 private:
  [[nodiscard]] bool has_basis() const { return !basis_.columns.empty() || !basis_.rows.empty(); }
  void follow_with_lazy_rows(std::span<const Column> kept_columns);
  void learn_basis(const lp::LinearProgram& program, const Problem& problem,
                   const lp::Basis& reduced);

  Index column_count_ = 0;
  Index row_count_ = 0;
  std::vector<std::vector<double>> solutions_;
  lp::Basis basis_;
  KeptSimplex kept_simplex_;  // If it has a simplex, that has the model's matrix.
  mip::Pseudocosts pseudocosts_;
  std::vector<LinearRow> lazy_rows_;
  bool are_lazy_rows_in_doubt_ = false;
  bool expects_proof_ = false;
};

}  // namespace foothold::heuristics
