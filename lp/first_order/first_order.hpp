#pragma once

#include <cstdint>
#include <vector>

#include "foothold/lp/budget.hpp"
#include "foothold/lp/linear_program.hpp"

namespace foothold::lp {

/// A rough optimum of a linear program from matrix-vector products alone: the primal-dual hybrid
/// gradient method (Chambolle and Pock 2011) with reflected Halpern steps and restarts (Lu and Yang
/// 2024). It proves nothing; on a program with no optimum its iterates run away.
///
/// One step T maps z = (x, y) to
///     x⁺ = the point of the column bounds nearest to x − τ(c − Aᵀy),
///     y⁺ = v + σ·clamp(−v/σ, row bounds),  where v = y − σA(2x⁺ − x),
/// and the k-th iterate after a restart at z₀ is  (k(2T(z) − z) + z₀) / (k + 1).
///
/// Scaling a column by s is the same as giving it the step τs², and likewise for a row and σ. So
/// the method works in the program's own units, and needs no copy of its costs and bounds.
class FirstOrder {
 public:
  /// Takes a few passes over the matrix. The program must outlive this, and have no crossed bounds.
  FirstOrder(const LinearProgram& program, Budget& budget);

  void step(Budget& budget);
  [[nodiscard]] std::int64_t iterations() const { return iterations_; }
  /// The length of the last step, relative to the first; it falls to 0 at an optimum.
  [[nodiscard]] double residual() const { return first_move_ > 0 ? move_ / first_move_ : 0; }

  /// Within the column bounds.
  [[nodiscard]] const std::vector<double>& values() const { return x_.image; }
  [[nodiscard]] std::vector<double> reduced_costs() const;

 private:
  /// The matrix in single precision, since reading it is all that a step costs.
  struct Matrix {
    explicit Matrix(const SparseMatrix& matrix);
    [[nodiscard]] double dot(Index vector, const std::vector<double>& dense) const;

    std::vector<Index> starts;
    std::vector<Index> indices;
    std::vector<float> values;
  };

  /// The columns' or the rows' part of the state.
  struct Side {
    std::vector<float> stride;  ///< s².
    std::vector<double> iterate;
    std::vector<double> image;   ///< Under T.
    std::vector<double> anchor;  ///< z₀.

    /// Moves iterate and anchor to the image, and returns how far the anchor went.
    double restart();
  };

  void scale(bool by_sums);
  [[nodiscard]] double first_weight() const;
  void consider_restart(double move);

  const LinearProgram& program_;
  Matrix columns_;
  Matrix rows_;
  Side x_;
  Side y_;
  std::vector<double> reflected_;  // 2x⁺ − x.

  double weight_ = 1;  // √(σ/τ).
  std::int64_t iterations_ = 0;
  std::int64_t since_restart_ = 0;
  double first_move_ = 0;
  double move_at_restart_ = 0;
  double move_ = 0;
};

}  // namespace foothold::lp
