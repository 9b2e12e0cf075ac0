#include "tree/dual_proof.hpp"
#include "base/lagrangian.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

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

DualProof::DualProof(const lp::LinearProgram& program, const SparseMatrix& rows)
    : program_(program), rows_(rows) {
  for (Column column = 0; column < program.column_count(); ++column) {
    global_.push_back({program.column_lower[column], program.column_upper[column]});
  }
  sum_.reset(program.column_count());
  sizes_.resize(program.column_count());
}

double DualProof::limit() const { return limit_ + kRelativeError * limit_size_; }

void DualProof::subtract(double constant) {
  limit_ -= constant;
  limit_size_ += std::abs(constant);
}

bool DualProof::relax(Column column, double value) {
  const double bound = global_bound(column, value);
  if (!std::isfinite(bound)) return false;
  subtract(value * bound);
  return true;
}

/// A row without the bound that the multiplier selects is left out: it is an indicator row that
/// holds only at this node, or the multiplier is noise.
Work DualProof::add_row(Row row, double multiplier) {
  const Row cut = row - rows_.size();
  const double lower = cut < 0 ? program_.row_lower[row] : cuts_->lower[cut];
  const double upper = cut < 0 ? program_.row_upper[row] : cuts_->upper[cut];
  const double bound = multiplier > 0 ? lower : upper;
  if (!std::isfinite(bound)) return 0;
  subtract(multiplier * bound);
  const SparseView entries = cut < 0 ? rows_[row] : cuts_->rows[cut];
  double largest = largest_term_;
  for (const auto [column, value] : entries) {
    sum_.add(column, -multiplier * value);
    sizes_[column] += std::abs(multiplier * value);
    largest = std::max(largest, std::abs(multiplier * value));
  }
  largest_term_ = largest;
  return 3 * entries.size();
}

bool DualProof::derive(std::span<const double> multipliers, bool with_objective, Budget& budget) {
  sum_.clear();
  entries_.clear();
  limit_ = limit_size_ = largest_term_ = 0;
  Work work = size_of(multipliers);
  if (with_objective) {
    subtract(program_.offset);
    for (Column column = 0; column < program_.column_count(); ++column) {
      if (program_.cost[column] != 0) sum_.insert(column, program_.cost[column]);
    }
    work += program_.column_count();
  }
  for (Row row = 0; row < size_of(multipliers); ++row) {
    if (multipliers[row] != 0) work += add_row(row, multipliers[row]);
  }
  budget.spend(work + 6 * sum_.count);

  for (const Column column : sum_.nonzeros()) {
    const double value = sum_[column];
    const double size =
        std::exchange(sizes_[column], 0) + (with_objective ? std::abs(program_.cost[column]) : 0);
    for (const double bound : {global_[column].lower, global_[column].upper}) {
      if (std::isinf(bound)) continue;
      limit_ += kTermsError * size * std::min(std::abs(bound), kFarthestCharged);
    }
    const bool useless = std::abs(value) <= kNegligibleShare * largest_term_ ||
                         global_[column].lower == global_[column].upper;
    if (useless && relax(column, value)) continue;
    if (std::abs(value) > lp::kDataNoise * size) entries_.add(column, value);
  }
  return entries_.size() > 0 && std::isfinite(limit_);
}

}  // namespace foothold::mip
