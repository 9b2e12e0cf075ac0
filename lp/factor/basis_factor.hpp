#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>

#include "base/columns_view.hpp"
#include "base/work_vector.hpp"
#include "factor/elimination/pivot_settings.hpp"
#include "factor/forrest_tomlin.hpp"
#include "factor/storage/factors.hpp"
#include "factor/storage/renumbering.hpp"
#include "factor/triangular_solves.hpp"
#include "foothold/lp/budget.hpp"
#include "foothold/lp/linear_program.hpp"
#include "foothold/lp/simplex.hpp"

namespace foothold::lp {

class Factorizer;

/// LU factors of a basis B, whose columns are taken from [A I], kept current by Forrest–Tomlin
/// updates. Variable j < n is column j of A, and variable n + i is the unit vector e_i.
///
/// The basis is ordered so that the variable in position i has its pivot in row i. Solves then
/// work in place, with no permutation. Copying into an existing object reuses its memory.
class BasisFactor {
 public:
  enum class Outcome : std::uint8_t { factorized, repaired, interrupted };

  /// Each kind of right-hand side has its own history of result densities, which decides between
  /// the hypersparse and the plain solve. A solve `aside` only reads: it leaves no trace in the
  /// other solves' rounding, nor in when the next factorization is due.
  enum class Purpose : std::uint8_t { entering, leaving, edge_weight, other, aside };

  /// Where `has_umfpack` is false, the own LU serves for both.
  void set_back_end(LuBackEnd back_end) { settings_.back_end = back_end; }
  /// Raises the pivot threshold for later factorizations, and at last hands them to UMFPACK. False
  /// if nothing is left to try. A long run of updates without such a call undoes one step.
  bool increase_stability();

  /// Factorizes the basis and reorders `basic` by pivot row. A variable whose column depends on the
  /// others, or an entry kNone, is replaced by the unit vector of a row left without a pivot
  /// (`repaired`). After `interrupted`, `basic` is unchanged and a call with the same basis
  /// resumes.
  Outcome factorize(ColumnsView columns, std::span<Variable> basic, Budget& budget);

  /// x := B⁻¹x. With Purpose::entering it keeps the spike for `update`.
  void solve(WorkVector& x, Purpose purpose);
  /// The same with Purpose::entering, and at little more cost B⁻¹·`companion` as well. That is put
  /// in `companion_result` at the nonzeros of x; its other entries get no particular value.
  void solve_entering(WorkVector& x, const WorkVector& companion,
                      std::span<double> companion_result);
  /// y := B⁻ᵀy. With Purpose::leaving, it keeps the row eta for `update` or `add_row`.
  void solve_transposed(WorkVector& y, Purpose purpose);

  /// Replaces the column in `position` by that of the last `entering` solve. The last `leaving`
  /// solve was for this position's unit vector, and `pivot` is the entering solve's result there.
  /// Returns false if the new diagonal disagrees with `pivot`: the factors must then be recomputed
  /// before use.
  [[nodiscard]] bool update(Row position, double pivot);

  /// Gives B a last row, and its unit vector as the last column. The last `leaving` solve was for
  /// that row's entries, by position.
  void add_row();
  /// To remove rows whose unit vectors are basic, call this for each with that vector's position.
  /// The variable in position `row` moves there. Then `close_gaps` renumbers rows and positions.
  void drop_row(Row row, Row position);
  void close_gaps(const Renumbering& rows);

  /// Exchanges, added rows and removed rows since the factorization.
  [[nodiscard]] int update_count() const {
    return factors_.slot_count() - factors_.dimension + dropped_rows_;
  }
  /// True once the updates have slowed the solves so much that a new factorization is cheaper.
  [[nodiscard]] bool refactorization_pays() const;

  /// The work of solves and updates since the last call. `factorize` charges its budget itself.
  [[nodiscard]] Work take_work() { return std::exchange(work_, 0); }

 private:
  /// Memory that holds nothing of the factors. Copies do not share it or pass it on.
  struct Scratch {
    Scratch();
    Scratch(const Scratch& other);
    Scratch& operator=(const Scratch& other);
    ~Scratch();

    SlotVector<double> vector;
    SlotVector<ValuePair> pairs;
    std::unique_ptr<Factorizer> factorizer;
    std::optional<std::uint64_t> interrupted;  ///< A hash of the basis that may be resumed.
  };

  using Planners = std::array<SolvePlanner, 5>;  // By Purpose.

  void record(Purpose purpose, SolveCost cost);

  Factors factors_;
  ForrestTomlin update_;
  Scratch scratch_;
  PivotSettings settings_;
  int calm_updates_ = 0;  // Since the settings last changed.
  int dropped_rows_ = 0;
  Planners forward_planners_;
  Planners backward_planners_;
  SolvePlanner pair_planner_;
  Work factorization_work_ = 0;
  Work work_of_updates_ = 0;  // What fresh factors would have saved since the factorization.
  Work work_ = 0;
};

}  // namespace foothold::lp
