#include "first_order/first_order.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/work_costs.hpp"

namespace foothold::lp {
namespace {

constexpr int kEquilibrationPasses = 2;
// The scaling gives ‖A‖ ≤ 1, and the method needs τσ‖A‖² < 1.
constexpr double kStep = 0.99;

// It restarts once steps have shrunk enough, or somewhat and then grow again, or after this share
// of all iterations (Applegate and others 2021).
constexpr double kSufficientDecay = 0.2;
constexpr double kNecessaryDecay = 0.8;
constexpr double kLongestRun = 0.36;
constexpr std::int64_t kShortestRun = 10;
// A shorter way between two restarts says nothing about the best weight.
constexpr double kLeastDistance = 1e-10;

double square(double value) { return value * value; }

}  // namespace

FirstOrder::Matrix::Matrix(SparseMatrix matrix)
    : starts(std::move(matrix.starts)),
      indices(std::move(matrix.indices)),
      values(matrix.values.begin(), matrix.values.end()) {}

double FirstOrder::Matrix::dot(Index vector, const std::vector<double>& dense) const {
  double even = 0;
  double odd = 0;
  Index k = starts[vector];
  const Index end = starts[vector + 1];
  for (; k + 1 < end; k += 2) {
    even += values[k] * dense[indices[k]];
    odd += values[k + 1] * dense[indices[k + 1]];
  }
  return even + (k < end ? odd + values[k] * dense[indices[k]] : odd);
}

FirstOrder::FirstOrder(const LinearProgram& program, Budget& budget) : program_(program) {
  x_.scale.assign(program.column_count(), 1);
  y_.scale.assign(program.row_count(), 1);
  SparseMatrix matrix = program.columns;
  for (int pass = 0; pass < kEquilibrationPasses; ++pass) scale(matrix, false);
  scale(matrix, true);
  rows_ = Matrix(matrix.transposed(program.row_count()));
  columns_ = Matrix(std::move(matrix));

  for (Column j = 0; j < program.column_count(); ++j) {
    cost_.push_back(program.cost[j] * x_.scale[j]);
    x_.lower.push_back(program.column_lower[j] / x_.scale[j]);
    x_.upper.push_back(program.column_upper[j] / x_.scale[j]);
    x_.image.push_back(std::max(x_.lower[j], std::min(0.0, x_.upper[j])));
  }
  for (Row i = 0; i < program.row_count(); ++i) {
    y_.lower.push_back(program.row_lower[i] * y_.scale[i]);
    y_.upper.push_back(program.row_upper[i] * y_.scale[i]);
  }
  y_.image.assign(program.row_count(), 0);
  reflected_ = x_.anchor = x_.iterate = x_.image;
  y_.anchor = y_.iterate = y_.image;
  weight_ = first_weight();
  budget.spend(2 * work::kInsert *
               (Work{program.columns.nonzeros()} + program.column_count() + program.row_count()));
}

/// Divides each row and column by the root of its largest entry (Ruiz 2001), or of the sum of its
/// entries, which brings the norm to at most 1 (Pock and Chambolle 2011).
void FirstOrder::scale(SparseMatrix& matrix, bool by_sums) {
  std::vector<double> row_factors(y_.scale.size(), 0);
  std::vector<double> column_factors(x_.scale.size(), 0);
  const auto grow = [by_sums](double& size, double value) {
    size = by_sums ? size + std::abs(value) : std::max(size, std::abs(value));
  };
  for (Column j = 0; j < matrix.size(); ++j) {
    for (const auto [i, value] : matrix[j]) {
      grow(row_factors[i], value);
      grow(column_factors[j], value);
    }
  }
  const auto settle = [](std::vector<double>& factors, std::vector<double>& scales) {
    for (Index k = 0; k < size_of(factors); ++k) {
      factors[k] = factors[k] > 0 ? 1 / std::sqrt(factors[k]) : 1;
      scales[k] *= factors[k];
    }
  };
  settle(row_factors, y_.scale);
  settle(column_factors, x_.scale);
  for (Column j = 0; j < matrix.size(); ++j) {
    for (Index k = matrix.starts[j]; k < matrix.starts[j + 1]; ++k) {
      matrix.values[k] *= column_factors[j] * row_factors[matrix.indices[k]];
    }
  }
}

/// ‖c‖ / ‖b‖, a guess at the size of y over that of x.
double FirstOrder::first_weight() const {
  double costs = 0;
  for (const double cost : cost_) costs += square(cost);
  double sides = 0;
  for (Row i = 0; i < size_of(y_.lower); ++i) {
    const double side = std::isfinite(y_.lower[i]) ? y_.lower[i] : y_.upper[i];
    if (std::isfinite(side)) sides += square(side);
  }
  return costs > 0 && sides > 0 ? std::sqrt(costs / sides) : 1;
}

void FirstOrder::step(Budget& budget) {
  ++iterations_;
  ++since_restart_;
  const double pull = 1 / static_cast<double>(since_restart_ + 1);
  const double tau = kStep / weight_;
  const double sigma = kStep * weight_;

  double primal_move = 0;
  for (Column j = 0; j < size_of(cost_); ++j) {
    const double old = x_.iterate[j];
    const double free = old - tau * (cost_[j] - columns_.dot(j, y_.iterate));
    const double next = std::max(x_.lower[j], std::min(free, x_.upper[j]));
    primal_move += square(next - old);
    x_.image[j] = next;
    reflected_[j] = 2 * next - old;
    x_.iterate[j] = reflected_[j] + pull * (x_.anchor[j] - reflected_[j]);
  }
  double dual_move = 0;
  const double reach = 1 / sigma;
  for (Row i = 0; i < size_of(y_.iterate); ++i) {
    const double old = y_.iterate[i];
    const double shifted = rows_.dot(i, reflected_) - reach * old;
    const double next = sigma * (std::max(y_.lower[i], std::min(shifted, y_.upper[i])) - shifted);
    dual_move += square(next - old);
    y_.image[i] = next;
    const double reflected = 2 * next - old;
    y_.iterate[i] = reflected + pull * (y_.anchor[i] - reflected);
  }
  budget.spend(size_of(rows_.values) +
               work::kUpdate * (Work{size_of(cost_)} + size_of(y_.iterate)) + 1);
  consider_restart(std::sqrt(weight_ * primal_move + dual_move / weight_));
}

void FirstOrder::consider_restart(double move) {
  const bool grows = move > std::exchange(move_, move);
  if (iterations_ == 1) first_move_ = move;
  if (since_restart_ == 1) move_at_restart_ = move;
  if (since_restart_ < kShortestRun) return;
  const bool is_due =
      move <= (grows ? kNecessaryDecay : kSufficientDecay) * move_at_restart_ ||
      static_cast<double>(since_restart_) >= kLongestRun * static_cast<double>(iterations_);
  if (!is_due) return;
  since_restart_ = 0;
  const double primal_distance = x_.restart();
  const double dual_distance = y_.restart();
  if (primal_distance > kLeastDistance && dual_distance > kLeastDistance) {
    weight_ = std::sqrt(weight_ * dual_distance / primal_distance);
  }
}

double FirstOrder::Side::restart() {
  double distance = 0;
  for (Index k = 0; k < size_of(image); ++k) distance += square(image[k] - anchor[k]);
  iterate = anchor = image;
  return std::sqrt(distance);
}

std::vector<double> FirstOrder::values() const {
  std::vector<double> result(x_.image.size());
  for (Column j = 0; j < size_of(result); ++j) {
    result[j] = std::max(program_.column_lower[j],
                         std::min(x_.image[j] * x_.scale[j], program_.column_upper[j]));
  }
  return result;
}

std::vector<double> FirstOrder::reduced_costs() const {
  std::vector<double> result(cost_.size());
  for (Column j = 0; j < size_of(result); ++j) {
    result[j] = (cost_[j] - columns_.dot(j, y_.image)) / x_.scale[j];
  }
  return result;
}

}  // namespace foothold::lp
