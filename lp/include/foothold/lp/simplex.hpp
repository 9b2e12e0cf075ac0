#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <span>

#include "foothold/lp/budget.hpp"
#include "foothold/lp/linear_program.hpp"

namespace foothold::lp {

/// How the primal method picks the entering variable and the dual method the leaving one.
/// `dantzig` and `bland` are the textbook rules, for comparison; they see the scaled model, so
/// turn `scale` and `crash` off to follow a textbook's path.
enum class Pricing : std::uint8_t { automatic, steepest_edge, devex, dantzig, bland };

/// Without UMFPACK, the own LU serves for both.
enum class LuBackEnd : std::uint8_t { own, umfpack };

/// True if this build can use UMFPACK, and the system has it.
[[nodiscard]] bool has_umfpack();

struct SimplexOptions {
  double primal_tolerance = 1e-7;
  double dual_tolerance = 1e-7;
  Pricing pricing = Pricing::automatic;
  LuBackEnd lu = LuBackEnd::own;
  bool scale = true;
  bool crash = true;  ///< Start a cold solve from a triangular basis where that pays.
  /// Perturb costs or bounds against degeneracy. Without it, the methods walk the program's own
  /// vertices, and the lexicographic rule keeps them from cycling.
  bool perturb = true;
  std::uint64_t seed = 0;
};

/// One step of the simplex method. The point and objective are those of the unscaled,
/// unperturbed model; the spans are valid during the observer's call.
struct Pivot {
  std::int64_t iteration = 0;
  int phase = 1;  ///< 1 until the basis is feasible (dual feasible, for the dual method), then 2.
  Variable entering = kNone;
  Variable leaving = kNone;  ///< kNone when `entering` only moves to its other bound.
  double step = 0;           ///< How far the entering variable moved.
  double objective = 0;
  std::span<const double> point;
  std::span<const Column> moved;  ///< The columns whose value differs from the last call's.
  Work work = 0;  ///< What watching has cost since the last call. No budget is charged for it.
};

/// Returns false to interrupt the solve. It must not change the Simplex.
using PivotObserver = std::function<bool(const Pivot&)>;

/// A variable that may be picked: with the size of its wrong-signed reduced cost in the primal
/// method, of its bound violation in the dual method. Both are in the program's own units. In the
/// primal phase 1, the cost is the sum of the violations.
struct PricingCandidate {
  Variable variable;
  double violation;
};

/// Picks one variable from a list that is never empty and is sorted by variable.
using PricingRule = std::function<Variable(std::span<const PricingCandidate>)>;

/// What row multipliers y prove once cᵀx = (c − Aᵀy)ᵀx + yᵀAx is summed afresh from the program,
/// with the rounding errors allowed for. It rests on no tolerance of the simplex method.
struct Proof {
  /// No feasible point is better: +∞ if there is none, and −∞ if y proves nothing.
  double bound = -kInfinity;
  std::span<const double> multipliers;
  /// By column: objective ≥ bound + slope·(x − b), where b is the column's lower bound if the slope
  /// is positive, and else its upper bound.
  std::span<const double> slopes;
};

class SimplexEngine;
struct RowIdentities;

/// A basis in two bits a variable that survives changes of rows: see `Simplex::load_basis`.
class StoredBasis {
 public:
  [[nodiscard]] bool empty() const { return !rows_; }
  /// Without the list of added rows, which all bases stored between two changes of rows share.
  [[nodiscard]] std::size_t bytes() const { return statuses_.size(); }

 private:
  friend class Simplex;

  std::vector<std::uint8_t> statuses_;
  std::shared_ptr<const RowIdentities> rows_;
  Index column_count_ = 0;
};

/// The bounded primal and dual simplex methods on one linear program that may change between
/// solves. Factors, edge weights and scaling are kept, so a re-solve costs in proportion to what
/// changed. A copy has the same state, shares the matrix, and can go to another thread. Values and
/// duals are computed on first use, so even const calls on one object must not overlap.
class Simplex {
 public:
  static constexpr std::int64_t kNoIterationLimit = std::numeric_limits<std::int64_t>::max();

  explicit Simplex(const LinearProgram& program, const SimplexOptions& options = {});
  Simplex(const Simplex& other);
  Simplex(Simplex&& other) noexcept;
  Simplex& operator=(const Simplex& other);  ///< Reuses this object's memory.
  Simplex& operator=(Simplex&& other) noexcept;
  ~Simplex();
  /// Makes this as small as a copy, which has no scratch space, observer or pricing rule.
  void shrink_to_fit();

  /// Continues from the present basis. `automatic` takes the primal method if the basis is
  /// feasible and the dual method otherwise.
  Status solve(Budget& budget, Method method = Method::automatic,
               std::int64_t iteration_limit = kNoIterationLimit);

  /// Puts the last solve's verdict to the test of a Proof, or of its ray's own terms. One that
  /// fails it is solved on in higher precision, so the status may change. After `optimal`, the
  /// proof's bound is within 1e-9 of the objective's terms, unless even that precision did not
  /// reach so far.
  Status confirm(Budget& budget);
  /// The same to the last digits, and for the values too: a program that is feasible only within
  /// the primal tolerance turns out `infeasible`. It costs a few more factorizations.
  Status refine(Budget& budget);
  /// Of the last `confirm`, `refine` or `dual_bound`, or of a solve that ended `cut_off`.
  /// Adding or removing rows or columns withdraws it.
  [[nodiscard]] Proof proof() const;

  // Changing the program.

  void set_column_bounds(Column column, double lower, double upper);
  void set_row_bounds(Row row, double lower, double upper);
  void set_cost(Column column, double cost);
  /// Makes the column cost `cost`·x + `weight`·|x − `kink`|, with `weight` ≥ 0. While a kink lies
  /// strictly within its bounds, the primal method is used. `set_cost` removes it.
  void set_kinked_cost(Column column, double cost, double weight, double kink);
  /// The dual method stops with `cut_off` once it has proved that the optimum is above `cutoff`.
  void set_objective_cutoff(double cutoff);
  /// New rows start basic and new columns nonbasic, so the basis stays valid. Changes of rows keep
  /// the factors and the edge weights; so do changes of nonbasic columns, but they copy the matrix.
  void add_rows(const SparseMatrix& rows, std::span<const double> lower,
                std::span<const double> upper);
  void add_columns(const SparseMatrix& columns, std::span<const double> cost,
                   std::span<const double> lower, std::span<const double> upper);
  /// The others keep their order. Cheapest for the last rows, for basic rows and for nonbasic
  /// columns.
  void remove_rows(std::span<const Row> rows);
  void remove_columns(std::span<const Column> columns);

  // The program.

  [[nodiscard]] Index row_count() const;
  [[nodiscard]] Index column_count() const;
  [[nodiscard]] Interval column_bounds(Column column) const;
  [[nodiscard]] Interval row_bounds(Row row) const;
  [[nodiscard]] double cost(Column column) const;

  // The basis.

  [[nodiscard]] Basis basis() const;
  [[nodiscard]] BasisStatus status(Variable variable) const;
  /// Any statuses will do: too many, too few or dependent basic variables are repaired.
  void set_basis(const Basis& basis);
  /// Starts from a point in place of a vertex: nonbasic variables with the status `between` rest
  /// at their value in `point` until the primal method moves them to a bound or into the basis.
  void set_basis(const Basis& basis, std::span<const double> point);
  [[nodiscard]] StoredBasis store_basis() const;
  /// Takes a basis of this object or of a copy, with the same columns but any rows. A row keeps its
  /// status wherever it now stands, also one that was added again with the same entries and
  /// bounds. Other rows are basic, and the lack of a row is repaired.
  void load_basis(const StoredBasis& stored);
  /// Remembers bounds, costs, basis and factors, and returns to it any number of times: for strong
  /// branching. Adding or removing rows or columns forgets the checkpoint.
  void checkpoint();
  void roll_back();

  // The result of the last solve, also an interrupted one. Spans hold until the next change.

  /// Makes them those of the present basis and program, after a change and without a pivot.
  void settle();
  /// True if the last solve was interrupted in its method's phase 1.
  [[nodiscard]] bool is_in_phase_one() const;
  /// cᵀx + offset at the present basic solution.
  [[nodiscard]] double objective() const;
  /// The bound of a Proof from the present duals. It serves after an interrupted dual solve.
  [[nodiscard]] double dual_bound() const;
  [[nodiscard]] std::span<const double> values() const;
  [[nodiscard]] std::span<const double> activities() const;
  [[nodiscard]] std::span<const double> duals() const;
  [[nodiscard]] std::span<const double> reduced_costs() const;
  [[nodiscard]] Solution solution() const;
  /// After `infeasible`: row multipliers y, positive on lower bounds and negative on upper ones,
  /// such that no x within the column bounds satisfies yᵀAx ≥ Σ yᵢ·boundᵢ. All zero if the cause
  /// is a lower bound above its upper bound.
  [[nodiscard]] std::span<const double> infeasibility_ray() const;
  /// After `unbounded`: a direction over the columns that stays feasible and lowers the objective.
  [[nodiscard]] std::span<const double> unbounded_ray() const;
  /// Pivots over the life of this object; `roll_back` does not take them back.
  [[nodiscard]] std::int64_t iterations() const;

  // The tableau. With z = (x, Ax), each basic variable b obeys z_b + Σ t_bv·z_v = 0 over the
  // nonbasic variables v.

  /// The nonzero t_bv of a basic variable b, by variable v.
  void tableau_row(Variable basic, SparseVector& row);
  /// The nonzero t_bv of a nonbasic variable v, by variable b.
  void tableau_column(Variable nonbasic, SparseVector& column);
  /// Row multipliers y such that yᵀ(Ax − activities) = 0 is the tableau row of `basic`.
  void tableau_multipliers(Variable basic, SparseVector& multipliers);
  /// The costs of a column for which the present optimal basis stays optimal.
  [[nodiscard]] Interval cost_range(Column column);
  /// The values of the bound on which a nonbasic variable rests for which the basis stays feasible.
  [[nodiscard]] Interval bound_range(Variable nonbasic);

  // Watching and steering. An empty function removes the observer or rule; neither is copied.
  // An observer, a pause and the reading of results or of the tableau leave the path as it is.

  /// Changes `SimplexOptions::perturb`.
  void set_perturbation(bool perturb);
  void set_observer(PivotObserver observer);
  void set_pricing_rule(PricingRule rule);
  /// One primal pivot in which `entering` leaves its bound, whether or not that improves; the ratio
  /// test picks the leaving variable. False, and no change, if nothing stops it or it is fixed.
  bool pivot_in(Variable entering);
  /// One dual pivot in which `leaving` goes to its violated, or else its nearer, bound; the ratio
  /// test picks the entering variable. False, and no change, if none can enter.
  bool pivot_out(Variable leaving);

 private:
  std::unique_ptr<SimplexEngine> engine_;
};

}  // namespace foothold::lp
