#pragma once

#include <memory>
#include <vector>

#include "foothold/heuristics/solve.hpp"
#include "foothold/mip/model_builder.hpp"

namespace foothold {

namespace heuristics {
class Memory;
}

/// A model that is solved, changed and solved again. It has all of ModelBuilder's methods, and
/// catches up with the changes at the next solve.
///
/// An LP goes on from its basis and factors. A MIP keeps its solutions, which it mends if they no
/// longer hold, its root basis, its pseudocosts and its lazy rows. Only the lazy rows bear on the
/// answer: bounds, cuts and conflicts are never kept.
class Solver : public mip::ModelBuilder {
 public:
  explicit Solver(mip::Sense sense = mip::Sense::minimize);
  /// Throws std::invalid_argument if the model is malformed.
  explicit Solver(mip::Model model);
  explicit Solver(mip::ModelBuilder builder);
  Solver(const Solver& other);  ///< With all that it has learned.
  Solver(Solver&& other) noexcept;
  Solver& operator=(const Solver& other);
  Solver& operator=(Solver&& other) noexcept;
  ~Solver();

  /// As `foothold::solve`. The optimal result of an LP, which is a model without integers,
  /// disjunctions, lazy rows or `Options::objectives`, also has its duals, reduced costs,
  /// activities and basis; see duals.hpp for all others. The solver stays usable after a limit or
  /// an exception. A callback that changes or solves it gets std::invalid_argument.
  [[nodiscard]] Result solve(const Options& options, Budget& budget);
  [[nodiscard]] Result solve(const Options& options = {}, const Limits& limits = {});

  /// The basis from which the next solve of the LP or of the MIP's relaxation starts, for the
  /// present rows and columns. Empty if there is none.
  [[nodiscard]] lp::Basis basis();
  /// Takes one status for each column and row; too many, too few or dependent basic variables are
  /// repaired. Throws std::invalid_argument for other sizes. An empty one makes for a cold start.
  void set_basis(const lp::Basis& basis);

  /// Those of earlier solves, over the present columns; one that had an entry in a removed column
  /// is gone. They hold in every later solve, with or without a callback.
  [[nodiscard]] std::vector<LinearRow> lazy_rows();
  /// For when a change, of the model or of the callback, means that they need no longer hold.
  void forget_lazy_rows();
  /// Keeps only the model.
  void forget();

 private:
  /// Brings the memory up to the present model.
  heuristics::Memory& caught_up();

  std::unique_ptr<heuristics::Memory> memory_;
};

}  // namespace foothold
