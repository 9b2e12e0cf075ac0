#include "factor/elimination/dense_tail.hpp"

#include <algorithm>
#include <cmath>

#include "base/work_costs.hpp"
#include "base/work_vector.hpp"

namespace foothold::lp {
namespace {

// The columns that are updated together, so that each column of L is fetched once for all of them.
constexpr Index kPanelWidth = 8;

}  // namespace

void DenseTail::start(const Kernel& kernel, const Markowitz& sparse) {
  rows_.clear();
  place_of_row_.resize(kernel.row_count);
  for (Row row = 0; row < kernel.row_count; ++row) {
    place_of_row_[row] = size_of(rows_);
    if (sparse.is_active_row(row)) rows_.push_back(row);
  }
  columns_.clear();
  for (Column j = 0; j < kernel.columns.size(); ++j) {
    if (sparse.is_active_column(j)) columns_.push_back(j);
  }
  std::sort(columns_.begin(), columns_.end(), [&](Column a, Column b) {
    return std::pair(sparse.column(a).size(), a) < std::pair(sparse.column(b).size(), b);
  });
  values_.assign(rows_.size() * columns_.size(), 0.0);
  for (Index j = 0; j < size_of(columns_); ++j) {
    for (const PackedEntry entry : sparse.column(columns_[j])) {
      column(j)[place_of_row_[entry.index]] = entry.value;
    }
  }
  step_columns_.clear();
  next_column_ = 0;
  work_ = kernel.row_count + work::stream(std::ssize(values_));
}

void DenseTail::step() {
  const Index end = std::min(next_column_ + kPanelWidth, size_of(columns_));
  for (Index k = 0; k < size_of(step_columns_); ++k) apply_step(k, next_column_, end);
  for (; next_column_ < end; ++next_column_) {
    if (choose_pivot(next_column_)) apply_step(size_of(step_columns_) - 1, next_column_ + 1, end);
  }
}

void DenseTail::apply_step(Index step, Index first_column, Index end_column) {
  const double* const multipliers = column(step_columns_[step]) + step + 1;
  const Index count = size_of(rows_) - step - 1;
  for (Index j = first_column; j < end_column; ++j) {
    double* const target = column(j) + step;
    if (std::abs(*target) <= kDropTolerance) continue;
    kernels_.subtract(target + 1, *target, multipliers, count);
    work_ += work::kTest + work::bulk(count);
  }
}

/// False if the column is dependent.
bool DenseTail::choose_pivot(Index j) {
  const Index step = size_of(step_columns_);
  double* const entries = column(j);
  const double* const largest =
      std::max_element(entries + step, entries + rows_.size(),
                       [](double a, double b) { return std::abs(a) < std::abs(b); });
  const double pivot = *largest;
  work_ += work::kUpdate * size_of(rows_);
  if (std::abs(pivot) <= kSingularTolerance) return false;

  const auto row = largest - entries;
  std::swap(rows_[step], rows_[row]);
  for (Index k = 0; k < size_of(columns_); ++k) std::swap(column(k)[step], column(k)[row]);
  for (Index i = step + 1; i < size_of(rows_); ++i) entries[i] /= pivot;
  step_columns_.push_back(j);
  return true;
}

void DenseTail::append_to(KernelFactors& factors) {
  const auto append = [](PackedEntry*& last, Index index, double value) {
    *last = {index, value};
    last += static_cast<int>(std::abs(value) > kDropTolerance);
  };
  for (Index step = 0; step < size_of(step_columns_); ++step) {
    const Index j = step_columns_[step];
    factors.steps.push_back({rows_[step], columns_[j], column(j)[step]});
    PackedEntry* last = factors.lower_columns.items.open(size_of(rows_));
    for (Index i = step + 1; i < size_of(rows_); ++i) append(last, rows_[i], column(j)[i]);
    factors.lower_columns.close_list(last);
    last = factors.upper_rows.items.open(size_of(columns_));
    for (Index k = j + 1; k < size_of(columns_); ++k) append(last, columns_[k], column(k)[step]);
    factors.upper_rows.close_list(last);
  }
  work_ += static_cast<Work>(values_.size());
}

}  // namespace foothold::lp
