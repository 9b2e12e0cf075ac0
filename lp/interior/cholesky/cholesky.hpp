#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "base/parallel.hpp"
#include "foothold/lp/budget.hpp"
#include "interior/cholesky/panel_kernels.hpp"
#include "interior/cholesky/supernodes.hpp"

namespace foothold::lp {

/// M = L·D·Lᵀ with unit L, by left-looking supernodes, for a positive semidefinite or
/// quasi-definite M: each pivot has the sign of its diagonal entry. A pivot that cancellation has
/// wiped out marks a dependent row, which is dropped: its unknown is zero in every solve.
/// Rows and columns are numbered by `Supernodes::position`. The result does not depend on the
/// number of threads.
class Cholesky {
 public:
  /// Adds the entries M(row, column) with row ≥ column to values[slots[row]].
  using Assembler = std::function<void(Index column, const Index* slots, double* values)>;

  Cholesky(Supernodes pattern, int threads, InstructionSet instructions = best_instruction_set());

  /// False if interrupted; a call with the same matrix then resumes.
  [[nodiscard]] bool factorize(const Assembler& assemble, Budget& budget);
  /// x := M⁻¹x.
  void solve(std::span<double> x);

  [[nodiscard]] const Supernodes& pattern() const { return pattern_; }
  [[nodiscard]] Work factorization_work() const { return factorization_work_; }
  [[nodiscard]] Work solve_work() const;

 private:
  using Panel = Supernodes::Panel;

  /// What one thread writes to.
  struct Scratch {
    std::vector<Index> slots;
    std::unique_ptr<double[]> packed;
  };

  [[nodiscard]] DenseBlock block(const Panel& panel) const {
    return {values_.get() + panel.value_start, panel.height};
  }
  [[nodiscard]] Work work_of(const Supernodes::Update& update) const;
  [[nodiscard]] static Work work_of(const Panel& panel);
  template <class Task>
  void share_rows(Crew& crew, Index begin, Index end, Work work, const Task& task);

  void load(const Panel& panel, const Assembler& assemble);
  void apply(const Supernodes::Update& update, const Panel& target, Index begin, Index end,
             Scratch& scratch) const;
  void eliminate(const Panel& panel, Crew& crew);
  void solve_lower(const Panel& panel, double* x);
  void solve_upper(const Panel& panel, double* x);

  Supernodes pattern_;
  PanelKernels kernels_;
  std::unique_ptr<double[]> values_;
  std::vector<double> pivots_;  // M's diagonal, until a column is eliminated.
  std::vector<double> inverse_pivots_;
  std::vector<Index> slots_;  // Where the present panel keeps each of its rows.
  std::vector<Scratch> scratch_;
  std::vector<double> gathered_;
  Work factorization_work_ = 0;

  Index next_panel_ = 0;
  std::size_t next_update_ = 0;
};

}  // namespace foothold::lp
