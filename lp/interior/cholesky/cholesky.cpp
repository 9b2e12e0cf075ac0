#include "interior/cholesky/cholesky.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/parallel.hpp"
#include "base/work_costs.hpp"

namespace foothold::lp {
namespace {

// A pivot below this share of its diagonal entry is the rounding error of the cancellation.
constexpr double kVanishedPivot = 1e-15;

// Up to this width, packing a panel for the kernels costs more than it saves.
constexpr Index kNarrowWidth = 3;

constexpr Work kProductsPerWork = 20;     // In the dense kernels.
constexpr Work kWorkPerBatch = 500'000;   // Between two looks at the budget.
constexpr Work kWorkForThreads = 50'000;  // Less is done before a thread has woken.

template <Index Depth>
void update_narrow(const PanelUpdate& task) {
  for (Index column = 0; column < task.count; ++column) {
    std::array<double, Depth> factors;
    for (Index k = 0; k < Depth; ++k) factors[k] = task.source(column, k) * task.pivots[k];
    double* target = &task.target(0, task.slots[column]);
    for (Index row = std::max(column, task.begin); row < task.end; ++row) {
      double sum = task.source(row, 0) * factors[0];
      for (Index k = 1; k < Depth; ++k) sum += task.source(row, k) * factors[k];
      target[task.slots[row]] -= sum;
    }
  }
}

}  // namespace

Cholesky::Cholesky(Supernodes pattern, int threads, InstructionSet instructions)
    : pattern_(std::move(pattern)),
      kernels_(panel_kernels(instructions)),
      pivots_(pattern_.position.size()),
      inverse_pivots_(pivots_.size()),
      slots_(pivots_.size()),
      scratch_(std::max(usable_threads(threads), 1)),
      gathered_(pivots_.size()) {
  for (Scratch& scratch : scratch_) {
    scratch.slots.resize(pivots_.size());
    scratch.packed.reset(new double[kPanelScratch]);
  }
  for (const Supernodes::Update& update : pattern_.updates) factorization_work_ += work_of(update);
  for (const Panel& panel : pattern_.panels) factorization_work_ += work_of(panel);
}

Work Cholesky::work_of(const Supernodes::Update& update) const {
  const Panel& source = pattern_.panels[update.source];
  const Work rows = source.height - update.offset;
  const Work entries = (rows - update.count / 2) * update.count;
  return work::kEvaluate + rows * (1 + source.width / 4) + entries / 3 +
         entries * source.width / kProductsPerWork;
}

Work Cholesky::work_of(const Panel& panel) {
  const Work entries = Work{panel.width} * panel.height;
  return work::kVisit + entries + entries * panel.width / kProductsPerWork;
}

Work Cholesky::solve_work() const {
  return work::stream(static_cast<Work>(pattern_.value_count)) + std::ssize(pattern_.rows) +
         work::kScatter * size_of(pivots_);
}

/// Calls task(begin, end, scratch) on parts of a range of rows.
template <class Task>
void Cholesky::share_rows(Crew& crew, Index begin, Index end, Work work, const Task& task) {
  const int parts = size_of(scratch_);
  if (parts == 1 || work < kWorkForThreads) return task(begin, end, scratch_[0]);
  const auto boundary = [&](int part) {
    return begin + static_cast<Index>(Work{end - begin} * part / parts);
  };
  crew.for_each(parts,
                [&](Index part) { task(boundary(part), boundary(part + 1), scratch_[part]); });
}

bool Cholesky::factorize(const Assembler& assemble, Budget& budget) {
  // Left untouched until each panel is loaded.
  if (!values_) values_.reset(new double[pattern_.value_count]);
  Crew crew(size_of(scratch_));
  while (next_panel_ < size_of(pattern_.panels)) {
    if (!budget.remains()) return false;
    const Panel& panel = pattern_.panels[next_panel_];
    const std::size_t first = next_update_;
    const std::size_t last = pattern_.update_starts[next_panel_ + 1];
    if (first == pattern_.update_starts[next_panel_]) load(panel, assemble);
    Work work = 0;
    while (next_update_ < last && work < kWorkPerBatch) {
      work += work_of(pattern_.updates[next_update_++]);
    }
    share_rows(crew, 0, panel.height, work, [&](Index begin, Index end, Scratch& scratch) {
      for (std::size_t k = first; k < next_update_; ++k) {
        apply(pattern_.updates[k], panel, begin, end, scratch);
      }
    });
    if (next_update_ == last) {
      eliminate(panel, crew);
      work += work_of(panel);
      ++next_panel_;
    }
    budget.spend(work);
  }
  next_panel_ = 0;
  next_update_ = 0;
  return true;
}

void Cholesky::load(const Panel& panel, const Assembler& assemble) {
  const std::span<const Index> rows = pattern_.rows_of(panel);
  for (Index slot = 0; slot < panel.height; ++slot) slots_[rows[slot]] = slot;
  for (Index column = 0; column < panel.width; ++column) {
    double* values = &block(panel)(0, column);
    std::fill_n(values, panel.height, 0.0);
    assemble(panel.first + column, slots_.data(), values);
    pivots_[panel.first + column] = values[column];
  }
}

/// Subtracts an earlier panel's product from the target's rows begin ≤ slot < end.
void Cholesky::apply(const Supernodes::Update& update, const Panel& target, Index begin, Index end,
                     Scratch& scratch) const {
  const Panel& source = pattern_.panels[update.source];
  const std::span<const Index> rows = pattern_.rows_of(source).subspan(update.offset);
  Index* slots = scratch.slots.data();
  for (Index row = 0; row < size_of(rows); ++row) slots[row] = slots_[rows[row]];
  const auto row_at = [&](Index slot) {
    return static_cast<Index>(std::lower_bound(slots, slots + rows.size(), slot) - slots);
  };
  const PanelUpdate task{{&block(source)(update.offset, 0), source.height},
                         &pivots_[source.first],
                         source.width,
                         update.count,
                         begin == 0 ? 0 : row_at(begin),
                         end == target.height ? size_of(rows) : row_at(end),
                         slots,
                         block(target)};
  switch (source.width) {
    case 1: return update_narrow<1>(task);
    case 2: return update_narrow<2>(task);
    case kNarrowWidth: return update_narrow<kNarrowWidth>(task);
    default: return kernels_.update(task, scratch.packed.get());
  }
}

void Cholesky::eliminate(const Panel& panel, Crew& crew) {
  const DenseBlock values = block(panel);
  double* pivots = &pivots_[panel.first];
  double* inverses = &inverse_pivots_[panel.first];
  const Index rows = panel.width <= kNarrowWidth ? panel.height : panel.width;
  for (Index column = 0; column < panel.width; ++column) {
    double* target = &values(0, column);
    for (Index k = 0; k < column; ++k) {
      const double factor = values(column, k) * pivots[k];
      const double* source = &values(0, k);
      for (Index row = column; row < rows; ++row) target[row] -= factor * source[row];
    }
    const bool sound = pivots[column] != 0 && target[column] / pivots[column] > kVanishedPivot;
    pivots[column] = sound ? target[column] : 0.0;
    const double inverse = inverses[column] = sound ? 1 / target[column] : 0.0;
    for (Index row = column + 1; row < rows; ++row) target[row] *= inverse;
  }
  if (rows == panel.height) return;
  share_rows(crew, rows, panel.height, work_of(panel),
             [&](Index begin, Index end, Scratch& scratch) {
               kernels_.divide({values, inverses, panel.width, begin, end}, scratch.packed.get());
             });
}

}  // namespace foothold::lp
