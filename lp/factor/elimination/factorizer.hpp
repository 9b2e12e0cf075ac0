#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "factor/elimination/dense_tail.hpp"
#include "factor/elimination/markowitz.hpp"
#include "factor/elimination/pivot_settings.hpp"
#include "factor/elimination/singleton_pass.hpp"
#include "factor/storage/factors.hpp"

namespace foothold::lp {

/// Builds Factors: the singleton pass, the elimination of the kernel, and their assembly.
/// It holds all the scratch space of a factorization, and its state between interruptions.
class Factorizer {
 public:
  void start(ColumnsView columns, std::span<const Variable> basic, PivotSettings settings,
             Factors& factors, Budget& budget);
  /// Eliminates the kernel, again with safer settings if its entries grow too much. False if the
  /// budget ended first; each call makes some progress.
  bool eliminate(Budget& budget);
  /// Completes the factors and orders `basic` by pivot row. Returns the number of unit columns that
  /// it had to add.
  Index finish(ColumnsView columns, std::span<Variable> basic, Factors& factors, Budget& budget);

  /// The work since `start`.
  [[nodiscard]] Work work() const { return work_; }

 private:
  enum class Stage : std::uint8_t { start, sparse, dense, check, done };

  Work step();
  Work start_elimination();
  void append_kernel(ColumnsView columns, Factors& factors);
  Index append_unit_columns(Index column_count, Factors& factors);
  void charge(Work work, Budget& budget);

  SingletonPass singletons_;
  Markowitz markowitz_;
  DenseTail dense_tail_;
  KernelFactors kernel_factors_;
  EntryLists kernel_upper_columns_;
  std::vector<Variable> pivoted_;  // By slot.
  PivotSettings settings_;
  Stage stage_ = Stage::done;
  Work work_ = 0;
};

}  // namespace foothold::lp
