#include "knowledge/lazy_rows.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/compensated_sum.hpp"
#include "base/work_costs.hpp"

namespace foothold::mip {
namespace {

/// The relative error of a sum in doubles, over some hundred terms.
constexpr double kLazySumError = 1e-13;

bool follows_from_bounds(const SparseRow& row, const lp::LinearProgram& program) {
  double least = 0;
  double most = 0;
  for (const auto [j, value] : row.entries) {
    least += value * (value > 0 ? program.column_lower[j] : program.column_upper[j]);
    most += value * (value > 0 ? program.column_upper[j] : program.column_lower[j]);
  }
  return least >= row.sides.lower && most <= row.sides.upper;
}

}  // namespace

LazyRows::LazyRows(const Model& model, std::shared_ptr<LazyRows> source, RowMap image_of)
    : model_(&model),
      source_(std::move(source)),
      image_of_(std::move(image_of)),
      columns_(model.column_count()) {}

void LazyRows::add(Shared row) {
  const std::lock_guard lock(mutex_);
  append(std::move(row));
}

void LazyRows::append(Shared row) {
  sides_.push_back(row->sides);
  for (const auto [j, value] : row->entries) columns_[j].add(size_of(rows_), value);
  rows_.push_back(std::move(row));
}

void LazyRows::catch_up(Budget& budget) {
  if (!source_) return;
  for (const Shared& row : source_->rows_from(taken_, budget)) {
    ++taken_;
    std::optional<SparseRow> image = image_of_(*row);
    budget.spend(work::kAllocate + work::kUpdate * row->entries.size());
    if (!image || follows_from_bounds(*image, model_->relaxation)) continue;
    budget.spend(work::kInsert * image->entries.size());
    append(std::make_shared<const SparseRow>(std::move(*image)));
  }
}

std::vector<LazyRows::Shared> LazyRows::rows_from(Index first, Budget& budget) {
  const std::lock_guard lock(mutex_);
  catch_up(budget);
  return {rows_.begin() + first, rows_.end()};
}

Index LazyRows::size() const {
  const std::lock_guard lock(mutex_);
  return size_of(rows_);
}

std::vector<LazyRows::Violation> LazyRows::violated(std::span<const double> point, double tolerance,
                                                    Budget& budget) {
  const std::lock_guard lock(mutex_);
  catch_up(budget);
  std::vector<Violation> violations;
  if (rows_.empty()) return violations;
  std::vector<double> activities(rows_.size());
  Work visits = size_of(columns_) + size_of(rows_);
  for (Column j = 0; j < size_of(columns_); ++j) {
    const double x = point[j];
    if (x == 0) continue;
    for (const auto [k, value] : columns_[j]) activities[k] += value * x;
    visits += work::kVisit + columns_[j].size();
  }
  for (Index k = 0; k < size_of(rows_); ++k) {
    const auto [lower, upper] = sides_[k];
    if (activities[k] >= lower - tolerance / 2 && activities[k] <= upper + tolerance / 2) continue;
    CompensatedSum sum;
    double size = 0;
    double squares = 0;
    for (const auto [j, value] : rows_[k]->entries) {
      squares += value * value;
      if (point[j] == 0) continue;
      const double term = value * point[j];
      sum.add(term);
      if (term != std::rint(term)) size += std::abs(term);  // Whole terms have no error.
    }
    visits += work::kUpdate * rows_[k]->entries.size();
    const double excess =
        sum.value() > upper ? sum.value() - upper : std::min(sum.value() - lower, 0.0);
    if (std::abs(excess) <= std::max(tolerance, kLazySumError * size)) continue;
    violations.push_back({k, rows_[k], excess, std::abs(excess) / std::sqrt(squares)});
  }
  budget.spend(visits);
  return violations;
}

}  // namespace foothold::mip
