#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "factor/basis_factor.hpp"
#include "factor/storage/scratch.hpp"
#include "simplex/tableau/active_columns.hpp"
#include "simplex/tableau/basic_solution.hpp"
#include "simplex/tableau/scaled_program.hpp"

namespace foothold::lp {

/// The linear algebra that the primal and the dual method share: the factorized basis, rows and
/// columns of B⁻¹[A I], and the changes that keep [A I]z = 0 and d = c − [A I]ᵀy true.
///
/// Moves of nonbasic variables and changes of costs are collected, and cost one solve each when
/// they are settled.
class Tableau {
 public:
  using Purpose = BasisFactor::Purpose;

  /// All that `restore` needs to return to an earlier basis of the same matrix.
  struct State {
    ScaledProgram program;
    BasicSolution solution;
    BasisFactor factor;
    bool factorized = false;
    /// Pivots since the values and the reduced costs were computed afresh, or kStale.
    int primal_age = kStale;
    int dual_age = kStale;
  };

  /// Starts from the basis of logicals.
  Tableau(const LinearProgram& program, const SimplexOptions& options);

  [[nodiscard]] ScaledProgram& program() { return state_.program; }
  [[nodiscard]] const ScaledProgram& program() const { return state_.program; }
  [[nodiscard]] BasicSolution& solution() { return state_.solution; }
  [[nodiscard]] const BasicSolution& solution() const { return state_.solution; }
  [[nodiscard]] Index row_count() const { return program().row_count(); }
  [[nodiscard]] Index column_count() const { return program().column_count(); }
  [[nodiscard]] Index variable_count() const { return program().variable_count(); }

  // The factors.

  [[nodiscard]] bool is_factorized() const { return state_.factorized; }
  [[nodiscard]] bool factorization_is_due() const {
    return !state_.factorized || state_.factor.refactorization_pays();
  }
  /// Factorizes, which reorders the basis, and leaves the solution to be computed afresh. A
  /// variable dropped from a singular basis keeps its value. False if the budget ended first.
  bool factorize(Budget& budget);
  /// Asks for new factors, after a sign of lost accuracy. False if they are new already.
  bool distrust_factors();
  /// How often a basis that pivots had led to was singular.
  [[nodiscard]] int repair_count() const { return repair_count_; }

  // Rows and columns. Each result holds until the next call of its function.

  /// B⁻¹a_v, by position.
  const WorkVector& solve_column(Variable v, Purpose purpose = Purpose::entering);
  /// The same, and B⁻¹·`companion` at the nonzeros of the result.
  const WorkVector& solve_column(Variable v, const WorkVector& companion,
                                 std::span<double> companion_result);
  /// Iterative refinement of the last solved column, that of `v`. The values must be
  /// settled.
  void refine_column(Variable v);
  /// e_rowᵀB⁻¹, by row.
  const WorkVector& solve_row(Row row, Purpose purpose = Purpose::leaving);
  RowProduct& multiply(const WorkVector& y,
                       ActiveColumns::Scope scope = ActiveColumns::Scope::active);
  void solve(WorkVector& x, Purpose purpose) { state_.factor.solve(x, purpose); }
  void solve_transposed(WorkVector& y, Purpose purpose) {
    state_.factor.solve_transposed(y, purpose);
  }
  /// sum += factor·a_v.
  void add_column(Variable v, double factor, WorkVector& sum);

  // Changes.

  /// Puts a nonbasic variable at `value`; the basic ones follow in `settle_values`.
  void rest(Variable v, double value);
  /// Like BasicSolution::set_freedom, but a variable on a kink faces the side of its working cost.
  void set_freedom_on_kink(Variable v);
  /// The reduced costs follow in `settle_reduced_costs`.
  void change_cost(Variable v, double cost);
  /// Moves the cost of a nonbasic variable, and with it its reduced cost.
  void shift_cost(Variable v, double shift, Alteration kind);
  /// Returns the positions whose value changed, unless all were computed afresh.
  std::span<const Row> settle_values();
  /// Returns the variables whose reduced cost changed with a basic cost, unless all were computed
  /// afresh.
  std::span<const Variable> settle_reduced_costs();
  void settle() {
    settle_values();
    settle_reduced_costs();
  }
  void forget_values() { state_.primal_age = kStale; }
  void forget_reduced_costs() { state_.dual_age = kStale; }
  /// Forgets what more than `pivots` pivots have updated.
  void forget_older_than(int pivots);

  /// Raises `entering` by `step` along the last solved column.
  void advance(Variable entering, double step);
  /// Exchanges `entering` with the basic variable in `row`, which comes to rest at `resting_value`.
  /// The last solved column and row are theirs, and the caller has updated the other reduced costs
  /// by `dual_step` times the pivot row.
  void exchange(Variable entering, Row row, double resting_value, double dual_step);
  /// Counts the exchanges and other changes of the basis, but not reorderings.
  [[nodiscard]] std::int64_t basis_version() const { return basis_version_; }

  // Columns that are nonbasic and not fixed are active.

  [[nodiscard]] bool is_active(Column column) const { return active_.contains(column); }
  /// The reduced cost of an inactive column, which is not kept current.
  [[nodiscard]] double priced_reduced_cost(Column column) const;

  // Replacing the basis or the matrix (tableau_edits.cpp).

  /// Takes the basis from `is_basic` and the nonbasic values from `solution().value`.
  void set_basis(const std::vector<bool>& is_basic);
  void store_basic_values();
  /// These two keep the factors and the solution, unless a factorization is due anyway. The row
  /// is in the caller's units; the result is its ‖e_rowᵀB⁻¹‖², or 1 without factors.
  double add_row(SparseVector& entries, Interval bounds);
  void remove_rows(const Renumbering& rows);
  /// Call after the program got `count` new last columns.
  void follow_new_columns(Index count);
  void remove_columns(const Renumbering& columns);

  /// True if it has factors, and a settled solution of the program itself.
  [[nodiscard]] bool is_exact() const;
  [[nodiscard]] const State& state() const { return state_; }
  [[nodiscard]] const std::vector<std::uint8_t>& active_flags() const { return active_.flags(); }
  void restore(const State& state, const std::vector<std::uint8_t>& active_flags);

  /// For assertions: the arrays by position and by variable tell of the same basis, and the basic
  /// values solve [A I]z = 0 unless changes wait to be settled.
  [[nodiscard]] bool is_consistent() const;

  void count_work(Work work) { work_ += work; }
  /// The work that has not been charged yet, which then is the caller's to charge.
  [[nodiscard]] Work take_work() { return std::exchange(work_, 0) + state_.factor.take_work(); }
  void charge(Budget& budget) { budget.spend(take_work()); }

 private:
  static constexpr int kStale = 1 << 30;

  /// Moves the basic values by −B⁻¹[A I]z, and returns the largest move.
  double correct_values();
  void set_active(Column column, bool active);
  void compute_values();
  void compute_reduced_costs();
  /// A step this large leaves rounding errors near the tolerances behind.
  static int aged(int age, double step);
  /// Fills the arrays by position from `basic` and those by variable.
  void index_basis();
  void list_basis(const std::vector<bool>& is_basic);
  /// `order` is the old basis by position, with the new numbers. If it is whole, so are the
  /// factors.
  void fit_to_matrix(const std::vector<bool>& is_basic, const std::vector<Variable>& order);
  /// Gives the arrays the program's sizes, and drops what is not settled.
  void resize_arrays();
  /// Settles, or else gives up the factors and returns false.
  bool keep_factors();
  /// Exchanges a nonbasic logical with a variable that stays. False if that has lost the factors.
  bool make_basic(Variable logical, const Renumbering& rows);
  /// Takes the logicals of these rows, which are all basic, out of the basis and the factors.
  void drop_positions(const Renumbering& rows);

  State state_;
  ActiveColumns active_;
  Scratch<WorkVector> column_;
  Scratch<WorkVector> inverse_row_;
  Scratch<RowProduct> product_;
  WorkVector moves_;         // Σ a_v·Δz_v, not settled yet.
  WorkVector cost_changes_;  // Δc_B by position, not settled yet.
  Scratch<std::vector<Index>> settled_;
  std::int64_t basis_version_ = 0;
  int repair_count_ = 0;
  Work work_ = 0;
};

}  // namespace foothold::lp
