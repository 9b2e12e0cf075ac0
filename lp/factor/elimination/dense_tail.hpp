#pragma once

#include <utility>
#include <vector>

#include "base/vector_kernels.hpp"
#include "factor/elimination/kernel.hpp"
#include "factor/elimination/markowitz.hpp"

namespace foothold::lp {

/// Finishes an elimination whose active matrix has filled in: left-looking LU with partial pivoting
/// on a dense array, sparsest columns first. Every instruction set gives the same bits.
class DenseTail {
 public:
  explicit DenseTail(InstructionSet instructions = best_instruction_set())
      : kernels_(vector_kernels(instructions)) {}

  /// Takes over what `sparse` has left of `kernel`.
  void start(const Kernel& kernel, const Markowitz& sparse);
  /// Eliminates a few columns.
  void step();
  [[nodiscard]] bool finished() const { return next_column_ == size_of(columns_); }
  void append_to(KernelFactors& factors);

  [[nodiscard]] Work take_work() { return std::exchange(work_, 0); }

 private:
  [[nodiscard]] double* column(Index j) { return values_.data() + j * rows_.size(); }
  void apply_step(Index step, Index first_column, Index end_column);
  bool choose_pivot(Index j);

  const VectorKernels& kernels_;
  std::vector<double> values_;       // By columns. Step k has its pivot in row k.
  std::vector<Row> rows_;            // The kernel's row for each row here.
  std::vector<Column> columns_;      // The kernel's column for each column here.
  std::vector<Index> step_columns_;  // The column here of each step.
  std::vector<Index> place_of_row_;
  Index next_column_ = 0;
  Work work_ = 0;
};

}  // namespace foothold::lp
