#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "foothold/lp/budget.hpp"
#include "foothold/lp/linear_program.hpp"
#include "interior/equilibrated_program.hpp"
#include "interior/newton_system.hpp"
#include "interior/predictor_corrector.hpp"
#include "interior/standard_form.hpp"

namespace foothold::lp {

/// The infeasible primal-dual path-following method. Its answer lies in the relative interior of
/// the optimal face; Crossover turns that into a basis.
class InteriorPoint {
 public:
  /// `order` is for the NormalEquations.
  explicit InteriorPoint(const LinearProgram& program, int threads = 1,
                         std::span<const Index> order = {});
  InteriorPoint(const InteriorPoint&) = delete;
  InteriorPoint& operator=(const InteriorPoint&) = delete;

  /// `infeasible` and `unbounded` rest on a verified ray; `failed` means that progress stopped, as
  /// it may on such programs too. After `interrupted`, solving again resumes, on the same path.
  Status solve(Budget& budget, int iteration_limit = std::numeric_limits<int>::max());

  [[nodiscard]] int iterations() const { return iterations_; }

  // The iterate with the least error so far; after `unbounded`, a feasible one.

  /// The largest of the relative primal residual, dual residual and gap; ∞ before the start.
  [[nodiscard]] double error() const { return best_error_; }
  /// After the solve has ended: whether crossover can start from it.
  [[nodiscard]] bool is_near_optimum() const;
  /// By column, within the column bounds.
  [[nodiscard]] std::vector<double> values() const;
  [[nodiscard]] std::vector<double> duals() const;

  /// The same iterate, by variable of `scaled_program`.
  [[nodiscard]] std::vector<double> scaled_values() const;
  [[nodiscard]] std::vector<double> scaled_multipliers() const;
  [[nodiscard]] const LinearProgram& scaled_program() const { return scaled_.program; }

 private:
  struct Errors {
    double primal;
    double dual;
    double gap;
  };

  /// Linearizes at the new point and judges it; `interrupted` means that the search goes on.
  [[nodiscard]] Status assess(Budget& budget);
  [[nodiscard]] double row_size() const;
  [[nodiscard]] bool has_farkas_ray(Budget& budget) const;
  [[nodiscard]] bool has_improving_ray(Budget& budget) const;
  [[nodiscard]] bool stalls(const Errors& errors);

  EquilibratedProgram scaled_;
  StandardForm form_;
  NewtonSystem system_;
  PredictorCorrector stepper_;
  double rhs_size_;
  double cost_size_;
  double start_size_ = 1;

  Status status_ = Status::interrupted;
  bool started_ = false;
  int iterations_ = 0;
  Iterate point_;
  Iterate best_;
  double best_error_ = kInfinity;
  std::optional<Iterate> feasible_;
  Errors milestones_{kInfinity, kInfinity, kInfinity};
  int last_progress_ = 0;
};

}  // namespace foothold::lp
