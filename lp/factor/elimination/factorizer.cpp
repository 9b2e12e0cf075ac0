#include "factor/elimination/factorizer.hpp"

#include <algorithm>
#include <cmath>

#include "base/work_costs.hpp"
#include "factor/elimination/umfpack.hpp"

namespace foothold::lp {
namespace {

// The dense tail takes over at this share of nonzeros. Sooner would speed up the factorization but
// add fill, which slows every solve.
constexpr double kDenseShare = 0.7;
constexpr Index kLeastDenseColumns = 8;

// The stages count touches. Theirs are scattered and branch at random, so each takes longer than
// most.
constexpr Work kWorkPerTouch = 2;

// The budget is asked only this often, so a small basis is never interrupted.
constexpr Work kWorkBetweenPolls = 20'000;

// The backward error is the rounding unit times the growth of the entries, so beyond this growth it
// nears the tolerances of the simplex method.
constexpr double kGrowthLimit = 1e6;

double largest_entry(const EntryLists& lists) {
  double largest = 0;
  for (const PackedEntry entry : lists.items) largest = std::max(largest, std::abs(entry.value));
  return largest;
}

bool has_grown(const Kernel& kernel, const KernelFactors& factors) {
  double largest = largest_entry(factors.upper_rows);
  for (const auto& step : factors.steps) largest = std::max(largest, std::abs(step.pivot));
  return largest > kGrowthLimit * largest_entry(kernel.columns);
}

bool has_filled_in(const Markowitz& sparse) {
  return sparse.columns_left() >= kLeastDenseColumns &&
         static_cast<double>(sparse.entries_left()) >=
             kDenseShare * sparse.rows_left() * sparse.columns_left();
}

/// Spares a new object the many small allocations of growing arrays.
void reserve(Index dimension, Factors& factors) {
  const Slot slots = dimension + kWordBits;
  if (static_cast<std::size_t>(slots) <= factors.row_of_slot.capacity()) return;
  factors.row_of_slot.reserve(slots + slots / 8);
  factors.inverse_pivots.reserve(slots + slots / 8);
  for (Triangle* triangle : {&factors.lower_columns, &factors.upper_columns}) {
    triangle->lists.starts.reserve(slots);
  }
  for (Border* border : {&factors.etas, &factors.spikes}) border->vectors.starts.reserve(kWordBits);
}

/// Numbers L by slot, and adds the copies by rows and the empty borders.
void complete(Factors& factors) {
  const Index dimension = factors.dimension;
  factors.slot_of_position = factors.slot_of_row;
  factors.retired.assign(words_for(dimension), 0);
  factors.rowless = factors.retired;
  factors.rowless_begin = dimension;

  for (PackedEntry& entry : factors.lower_columns.lists.items) {
    entry.index = factors.slot_of_row[entry.index];
  }
  factors.lower_columns.lists.pad(dimension);
  factors.lower_columns.finish(factors.lower_begin);
  factors.lower_rows.transpose(factors.lower_columns, factors.lower_begin);
  factors.upper_columns.lists.pad(dimension);
  factors.upper_columns.finish(factors.slack_end);
  factors.upper_rows.transpose(factors.upper_columns, 0);
  factors.etas.reset(dimension);
  factors.spikes.reset(dimension);
}

}  // namespace

void Factorizer::start(ColumnsView columns, std::span<const Variable> basic, PivotSettings settings,
                       Factors& factors, Budget& budget) {
  work_ = 0;
  reserve(size_of(basic), factors);
  pivoted_.reserve(basic.size());
  charge(singletons_.run(columns, basic, factors, pivoted_), budget);
  kernel_factors_.clear();
  settings_ = settings;
  stage_ = singletons_.kernel().columns.size() > 0 ? Stage::start : Stage::done;
}

bool Factorizer::eliminate(Budget& budget) {
  while (stage_ != Stage::done) {
    Work work = 0;
    while (stage_ != Stage::done && work < kWorkBetweenPolls) work += step();
    charge(work, budget);
    if (stage_ != Stage::done && !budget.remains()) return false;
  }
  return true;
}

Work Factorizer::step() {
  switch (stage_) {
    case Stage::start: return start_elimination();
    case Stage::sparse:
      if (has_filled_in(markowitz_)) {
        dense_tail_.start(singletons_.kernel(), markowitz_);
        stage_ = Stage::dense;
      } else {
        markowitz_.step(kernel_factors_);
        if (markowitz_.columns_left() == 0) stage_ = Stage::check;
      }
      return markowitz_.take_work();
    case Stage::dense:
      dense_tail_.step();
      if (dense_tail_.finished()) {
        dense_tail_.append_to(kernel_factors_);
        stage_ = Stage::check;
      }
      return dense_tail_.take_work();
    default: {
      const bool retry = has_grown(singletons_.kernel(), kernel_factors_) && settings_.make_safer();
      stage_ = retry ? Stage::start : Stage::done;
      return work::stream(kernel_factors_.upper_rows.items.size());
    }
  }
}

/// What UMFPACK cannot factorize is left to the own elimination, which repairs it.
Work Factorizer::start_elimination() {
  const Kernel& kernel = singletons_.kernel();
  Work work = 0;
  if (settings_.uses_umfpack() &&
      factorize_with_umfpack(kernel, settings_.threshold(), kernel_factors_, work)) {
    stage_ = Stage::check;
  } else {
    kernel_factors_.clear();
    markowitz_.start(kernel, settings_.threshold());
    stage_ = Stage::sparse;
  }
  return work;
}

Index Factorizer::finish(ColumnsView columns, std::span<Variable> basic, Factors& factors,
                         Budget& budget) {
  if (!kernel_factors_.steps.empty()) append_kernel(columns, factors);
  const Index added = append_unit_columns(columns.size(), factors);
  complete(factors);
  for (Slot slot = 0; slot < factors.dimension; ++slot) {
    basic[factors.row_of_slot[slot]] = pivoted_[slot];
  }
  const Work entries =
      Work{factors.lower_columns.lists.items.size()} + factors.upper_columns.lists.items.size();
  charge(work::kAllocate + work::kTest * factors.dimension + work::kUpdate * entries, budget);
  return added;
}

void Factorizer::append_kernel(ColumnsView columns, Factors& factors) {
  const Slot first_slot = factors.slot_count();
  transpose(kernel_factors_.upper_rows, 0, singletons_.kernel().columns.size(),
            kernel_upper_columns_);
  for (Index k = 0; k < size_of(kernel_factors_.steps); ++k) {
    const KernelFactors::Step& step = kernel_factors_.steps[k];
    const Column variable = singletons_.kernel_column(step.column);
    factors.add_pivot(singletons_.kernel_row(step.row), step.pivot);
    pivoted_.push_back(variable);

    const std::span<const PackedEntry> multipliers = kernel_factors_.lower_columns[k];
    PackedEntry* last = factors.lower_columns.lists.items.open(size_of(multipliers));
    for (const PackedEntry entry : multipliers) {
      *last++ = {singletons_.kernel_row(entry.index), entry.value};
    }
    factors.lower_columns.lists.close_list(last);

    // Above the kernel's rows, which have no slots yet, the column of U is that of A.
    const std::span<const PackedEntry> within = kernel_upper_columns_[step.column];
    last = factors.upper_columns.lists.items.open(columns[variable].size() + size_of(within));
    for (const auto [row, value] : columns[variable]) {
      const Slot slot = factors.slot_of_row[row];
      *last = {slot, value};
      last += static_cast<int>(slot != kNone);
    }
    for (const PackedEntry entry : within) *last++ = {first_slot + entry.index, entry.value};
    factors.close_upper_column(last);
  }
  for (Slot slot = first_slot; slot < factors.slot_count(); ++slot) {
    factors.slot_of_row[factors.row_of_slot[slot]] = slot;
  }
}

/// A row without a pivot comes last, so L leaves its unit column as it is.
Index Factorizer::append_unit_columns(Index column_count, Factors& factors) {
  const Index missing = factors.dimension - factors.slot_count();
  for (Row row = 0; factors.slot_count() < factors.dimension; ++row) {
    if (factors.slot_of_row[row] != kNone) continue;
    factors.slot_of_row[row] = factors.slot_count();
    factors.add_pivot(row, 1);
    pivoted_.push_back(column_count + row);
  }
  return missing;
}

void Factorizer::charge(Work work, Budget& budget) {
  work_ += kWorkPerTouch * work;
  budget.spend(kWorkPerTouch * work);
}

}  // namespace foothold::lp
