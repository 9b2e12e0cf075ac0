#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/work_vector.hpp"
#include "factor/basis_factor.hpp"
#include "foothold/lp/budget.hpp"
#include "foothold/lp/linear_program.hpp"

namespace foothold::lp {

/// Turns an optimal pair of solutions into an optimal basis, by Megiddo's (1991) pushes.
///
/// The pair is first made complementary: each variable is on a bound or has no multiplier. The
/// starting basis takes variables of the second kind. Dual pushes then bring the multipliers of
/// basic variables to zero, and primal pushes bring nonbasic variables to a bound. A push that is
/// blocked ends in a pivot, and none undoes another, so there is at most one for each variable.
///
/// The basis is only as good as the pair, and is meant as a start for the simplex method.
class Crossover {
 public:
  /// `values` and `multipliers` are by variable. `program` should be scaled, and must outlive this.
  Crossover(const LinearProgram& program, std::vector<double> values,
            std::vector<double> multipliers);

  /// The basis, unless the budget ends first; calling again then resumes.
  [[nodiscard]] std::optional<Basis> run(Budget& budget);
  [[nodiscard]] std::int64_t pivots() const { return pivots_; }

 private:
  /// Which entry of a vector stops a push, and after what share of the way.
  struct Block {
    Index index = kNone;
    double share = 1;
  };

  void make_complementary();
  void choose_basis();
  [[nodiscard]] bool factorize(Budget& budget);
  void push_multiplier(Variable basic);
  void push_value(Variable nonbasic);
  template <class Room>
  [[nodiscard]] Block find_block(const WorkVector& rates, double step, Room room);
  void solve_column(Variable variable);
  void solve_row(Row position);
  void exchange(Row position, Variable entering);
  [[nodiscard]] bool is_on_bound(Variable variable) const;
  [[nodiscard]] Basis basis() const;

  const LinearProgram& program_;
  SparseMatrix rows_;
  // A row's variable is here its negated activity, so that the matrix is [A I].
  std::vector<Interval> bounds_;
  std::vector<double> values_;
  std::vector<double> multipliers_;

  std::vector<Variable> basic_;
  std::vector<Row> position_;  // kNone for a nonbasic variable.
  BasisFactor factor_;
  bool factorized_ = false;
  WorkVector column_;
  WorkVector inverse_row_;
  WorkVector tableau_row_;

  Variable next_dual_push_ = 0;
  Variable next_primal_push_ = 0;
  std::int64_t pivots_ = 0;
  Work work_ = 0;
};

}  // namespace foothold::lp
