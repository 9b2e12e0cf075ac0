#include "conflict/dual_proof.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/lagrangian.hpp"
#include "base/work_costs.hpp"

namespace foothold::mip {
namespace {

/// Allows for rounding in the limit and the coefficients, as a share of the size of the limit.
constexpr double kRelativeError = 1e-11;
/// The rounding error of a coefficient, as a share of its terms, is charged for its column's finite
/// bounds up to this size.
constexpr double kTermsError = 1e-15;
constexpr double kFarthestCharged = 1e9;
/// A coefficient below this share of the largest product deduces nothing, and is not worth keeping.
constexpr double kNegligibleShare = 1e-9;

}  // namespace

double DualProof::limit() const { return limit_ + kRelativeError * limit_size_; }

void DualProof::subtract(double constant) {
  limit_ -= constant;
  limit_size_ += std::abs(constant);
}

bool DualProof::relax(Column column, double value) {
  const double bound = domain_.global_bound(signed_column(column, value < 0));
  if (!std::isfinite(bound)) return false;
  subtract(std::abs(value) * bound);
  return true;
}

void DualProof::drop_unchanged(bool integers_too) {
  Index kept = 0;
  for (const auto [column, value] : entries_) {
    const SignedColumn z = signed_column(column, value < 0);
    const bool is_chosen = integers_too || !domain_.is_integer(z);
    if (is_chosen && domain_.bound(z) == domain_.global_bound(z) && relax(column, value)) continue;
    entries_.indices[kept] = column;
    entries_.values[kept++] = value;
  }
  entries_.indices.resize(kept);
  entries_.values.resize(kept);
}

/// A row without the bound that the multiplier selects is left out: it is an indicator row that
/// holds only at this node, or the multiplier is noise.
Work DualProof::add_row(Row row, double multiplier) {
  const lp::LinearProgram& program = structure_.model().relaxation;
  const Row cut = row - program.row_count();
  const double lower = cut < 0 ? program.row_lower[row] : -kInfinity;
  const double upper = cut < 0 ? program.row_upper[row] : extra_->limits[cut];
  const double bound = multiplier > 0 ? lower : upper;
  if (!std::isfinite(bound)) return 0;
  subtract(multiplier * bound);
  const SparseView entries = cut < 0 ? structure_.rows()[row] : extra_->rows[cut];
  double largest = largest_term_;
  for (const auto [column, value] : entries) {
    sum_.add(column, -multiplier * value);
    sizes_[column] += std::abs(multiplier * value);
    largest = std::max(largest, std::abs(multiplier * value));
  }
  largest_term_ = largest;
  return work::kTest * entries.size();
}

bool DualProof::derive(std::span<const double> multipliers, bool with_objective, Budget& budget) {
  const lp::LinearProgram& program = structure_.model().relaxation;
  if (size_of(sizes_) < program.column_count()) sum_.reset(program.column_count());
  sizes_.resize(program.column_count());
  has_objective_ = with_objective;
  sum_.clear();
  entries_.clear();
  limit_ = limit_size_ = largest_term_ = 0;
  Work cost = size_of(multipliers);
  if (with_objective) {
    subtract(program.offset);
    for (Column column = 0; column < program.column_count(); ++column) {
      if (program.cost[column] != 0) sum_.insert(column, program.cost[column]);
    }
    cost += program.column_count();
  }
  for (Row row = 0; row < size_of(multipliers); ++row) {
    if (multipliers[row] != 0) cost += add_row(row, multipliers[row]);
  }
  budget.spend(cost + work::kEvaluate * sum_.count);

  for (const Column column : sum_.nonzeros()) {
    const double value = sum_[column];
    const double size =
        std::exchange(sizes_[column], 0) + (with_objective ? std::abs(program.cost[column]) : 0);
    const double lower = domain_.global_bound(signed_column(column, false));
    const double upper = -domain_.global_bound(signed_column(column, true));
    for (const double bound : {lower, upper}) {
      if (std::isinf(bound)) continue;
      limit_ += kTermsError * size * std::min(std::abs(bound), kFarthestCharged);
    }
    const bool useless = std::abs(value) <= kNegligibleShare * largest_term_ || lower == upper;
    if (useless && relax(column, value)) continue;
    if (std::abs(value) > lp::kDataNoise * size) entries_.add(column, value);
  }
  return std::isfinite(limit_);
}

}  // namespace foothold::mip
