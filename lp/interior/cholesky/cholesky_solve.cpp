// Eigen would fuse multiplications and additions on ARM, and round otherwise than on x86-64.
#if defined(__ARM_FEATURE_FMA) && defined(__ARM_NEON)
#include <arm_neon.h>  // Clang's needs the macro.
#undef __ARM_FEATURE_FMA
#endif

#include <Eigen/Core>

#include "interior/cholesky/cholesky.hpp"

namespace foothold::lp {
namespace {

// From this many entries on, a panel repays gathering its part of the vector for dense products.
constexpr Index kDenseEntries = 96;
constexpr Index kDenseWidth = 3;

using Matrix = Eigen::Map<const Eigen::MatrixXd, 0, Eigen::OuterStride<>>;
using Vector = Eigen::Map<Eigen::VectorXd>;

bool is_dense(const Supernodes::Panel& panel) {
  return panel.width >= kDenseWidth && panel.width * panel.height >= kDenseEntries;
}

Matrix below_diagonal_block(DenseBlock values, const Supernodes::Panel& panel) {
  return {&values(panel.width, 0), panel.height - panel.width, panel.width,
          Eigen::OuterStride<>(values.stride)};
}

}  // namespace

void Cholesky::solve(std::span<double> x) {
  for (const Panel& panel : pattern_.panels) solve_lower(panel, x.data());
  for (Index k = 0; k < size_of(x); ++k) x[k] *= inverse_pivots_[k];
  for (Index k = size_of(pattern_.panels) - 1; k >= 0; --k) {
    solve_upper(pattern_.panels[k], x.data());
  }
}

void Cholesky::solve_lower(const Panel& panel, double* x) {
  const DenseBlock values = block(panel);
  const Index* rows = pattern_.rows_of(panel).data();
  double* own = x + panel.first;
  if (!is_dense(panel)) {
    for (Index column = 0; column < panel.width; ++column) {
      const double known = own[column];
      for (Index k = column + 1; k < panel.height; ++k) x[rows[k]] -= values(k, column) * known;
    }
    return;
  }
  for (Index column = 0; column + 1 < panel.width; ++column) {
    const Index rest = panel.width - column - 1;
    Vector(own + column + 1, rest) -= own[column] * Vector(&values(column + 1, column), rest);
  }
  Vector product(gathered_.data(), panel.height - panel.width);
  product.noalias() = below_diagonal_block(values, panel) * Vector(own, panel.width);
  for (Index k = panel.width; k < panel.height; ++k) x[rows[k]] -= product[k - panel.width];
}

void Cholesky::solve_upper(const Panel& panel, double* x) {
  const DenseBlock values = block(panel);
  const Index* rows = pattern_.rows_of(panel).data();
  double* own = x + panel.first;
  if (!is_dense(panel)) {
    for (Index column = panel.width - 1; column >= 0; --column) {
      double sum = 0;
      for (Index k = panel.height - 1; k > column; --k) sum += values(k, column) * x[rows[k]];
      own[column] -= sum;
    }
    return;
  }
  Vector known(gathered_.data(), panel.height - panel.width);
  for (Index k = panel.width; k < panel.height; ++k) known[k - panel.width] = x[rows[k]];
  Vector(own, panel.width).noalias() -= below_diagonal_block(values, panel).transpose() * known;
  for (Index column = panel.width - 2; column >= 0; --column) {
    const Index rest = panel.width - column - 1;
    own[column] -= Vector(own + column + 1, rest).dot(Vector(&values(column + 1, column), rest));
  }
}

}  // namespace foothold::lp
