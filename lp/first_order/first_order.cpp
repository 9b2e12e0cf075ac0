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

FirstOrder::Matrix::Matrix(const SparseMatrix& matrix)
    : starts(matrix.starts),
      indices(matrix.indices),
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

FirstOrder::FirstOrder(const LinearProgram& program, Budget& budget)
    : program_(program),
      columns_(program.columns),
      rows_(program.columns.transposed(program.row_count())) {
  x_.stride.assign(program.column_count(), 1);
  y_.stride.assign(program.row_count(), 1);
  for (int pass = 0; pass < kEquilibrationPasses; ++pass) scale(false);
  scale(true);
  x_.image = program.column_lower;
  for (Column j = 0; j < program.column_count(); ++j) {
    x_.image[j] = std::max(x_.image[j], std::min(0.0, program.column_upper[j]));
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
void FirstOrder::scale(bool by_sums) {
  std::vector<double> row_sizes(program_.row_count(), 0);
  const auto grow = [by_sums](double& size, double value) {
    size = by_sums ? size + value : std::max(size, value);
  };
  const auto shrink = [](float& stride, double size) {
    if (size > 0) stride = static_cast<float>(stride / size);
  };
  for (Column j = 0; j < program_.column_count(); ++j) {
    double column_size = 0;
    for (const auto [i, value] : program_.columns[j]) {
      const double scaled = std::abs(value) * std::sqrt(double{x_.stride[j]} * y_.stride[i]);
      grow(row_sizes[i], scaled);
      grow(column_size, scaled);
    }
    shrink(x_.stride[j], column_size);
  }
  for (Row i = 0; i < size_of(row_sizes); ++i) shrink(y_.stride[i], row_sizes[i]);
}

/// ‖c‖ / ‖b‖, a guess at the size of y over that of x.
double FirstOrder::first_weight() const {
  double costs = 0;
  for (Column j = 0; j < program_.column_count(); ++j)
    costs += x_.stride[j] * square(program_.cost[j]);
  double sides = 0;
  for (Row i = 0; i < program_.row_count(); ++i) {
    const double side =
        std::isfinite(program_.row_lower[i]) ? program_.row_lower[i] : program_.row_upper[i];
    if (std::isfinite(side)) sides += y_.stride[i] * square(side);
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
  for (Column j = 0; j < size_of(x_.iterate); ++j) {
    const double old = x_.iterate[j];
    const double free = old - tau * x_.stride[j] * (program_.cost[j] - columns_.dot(j, y_.iterate));
    const double next =
        std::max(program_.column_lower[j], std::min(free, program_.column_upper[j]));
    primal_move += square(next - old) / x_.stride[j];
    x_.image[j] = next;
    reflected_[j] = 2 * next - old;
    x_.iterate[j] = reflected_[j] + pull * (x_.anchor[j] - reflected_[j]);
  }
  double dual_move = 0;
  for (Row i = 0; i < size_of(y_.iterate); ++i) {
    const double old = y_.iterate[i];
    const double own_sigma = sigma * y_.stride[i];
    const double shifted = rows_.dot(i, reflected_) - old / own_sigma;
    const double nearest =
        std::max(program_.row_lower[i], std::min(shifted, program_.row_upper[i]));
    const double next = own_sigma * (nearest - shifted);
    dual_move += square(next - old) / y_.stride[i];
    y_.image[i] = next;
    const double reflected = 2 * next - old;
    y_.iterate[i] = reflected + pull * (y_.anchor[i] - reflected);
  }
  budget.spend(size_of(rows_.values) +
               work::kUpdate * (Work{size_of(x_.iterate)} + size_of(y_.iterate)) + 1);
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
  for (Index k = 0; k < size_of(image); ++k) distance += square(image[k] - anchor[k]) / stride[k];
  iterate = anchor = image;
  return std::sqrt(distance);
}

std::vector<double> FirstOrder::reduced_costs() const {
  std::vector<double> result = program_.cost;
  for (Column j = 0; j < size_of(result); ++j) result[j] -= columns_.dot(j, y_.image);
  return result;
}

}  // namespace foothold::lp
