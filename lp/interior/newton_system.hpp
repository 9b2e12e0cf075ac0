#pragma once

#include <span>
#include <vector>

#include "base/work_costs.hpp"
#include "interior/normal_equations.hpp"
#include "interior/standard_form.hpp"

namespace foothold::lp {

/// The longest step along a direction that keeps some values nonnegative, and which one stops it.
struct StepLimit {
  double length = kInfinity;
  Index blocker = kNone;
};

struct StepLimits {
  StepLimit primal;
  StepLimit dual;
};

[[nodiscard]] StepLimits step_limits(const Iterate& point, const Iterate& direction);
void move(Iterate& point, const Iterate& direction, double primal_step, double dual_step);

/// Newton's equations at an interior point, for a wanted change g of each pair's product:
///
///     A·Δx = b − Ax                           z·Δx + x·Δz = g
///     Δx + Δw = range − x − w                 v·Δw + w·Δv = g
///     AᵀΔy + Δz − Δv = c − Aᵀy − z + v
///
/// They reduce to the normal equations with D⁻¹ = z/x + v/w. All but the first hold by
/// construction; conjugate gradients repair the first where the factorization was too rough.
class NewtonSystem {
 public:
  /// `form` must outlive this object. `order` is for the NormalEquations.
  NewtonSystem(const StandardForm& form, int threads, std::span<const Index> order = {});

  /// Computes the residuals at `point`, which must stay as it is during the calls below. A free
  /// column has no z, and gets a proximal term as if it had the product `free_product` with a
  /// bound as far away as its value is large. `damping` is a proximal term on all columns, added to
  /// D⁻¹.
  void linearize(const Iterate& point, double free_product, double damping, Budget& budget);
  /// False if interrupted; calling again resumes.
  [[nodiscard]] bool factorize(Budget& budget) { return equations_.factorize(weights_, budget); }
  /// Tries to satisfy the first equation within `tolerance`.
  void solve(std::span<const double> product_changes, double tolerance, Iterate& direction,
             Budget& budget);

  /// Mehrotra's starting point: the least-squares solutions of the primal and the dual equations,
  /// shifted inside. False if interrupted; calling again resumes.
  [[nodiscard]] bool find_start(Iterate& point, Budget& budget);

  /// The largest residuals at the point. A range's is relative to 1 + range.
  [[nodiscard]] double row_error() const { return row_error_; }
  [[nodiscard]] double range_error() const { return range_error_; }
  [[nodiscard]] double dual_error() const { return dual_error_; }

  /// These hold after the first factorization.
  [[nodiscard]] Work factorization_work() const { return equations_.factorization_work(); }
  [[nodiscard]] Work solve_work() const {
    return 1 + equations_.solve_work() + work::kTest * pass_work();
  }

 private:
  /// Sets dx = D·(Aᵀ·dy − h), and subtracts A·dx from `rows`.
  void expand(std::span<const double> dy, std::span<const double> h, std::span<double> dx,
              std::span<double> rows) const;
  void refine(double tolerance, std::span<double> dx, std::span<double> dy, Budget& budget);
  [[nodiscard]] Work pass_work() const;

  const StandardForm& form_;
  NormalEquations equations_;
  const Iterate* point_ = nullptr;
  std::vector<double> weights_;  // D.
  std::vector<double> inverse_slacks_;
  std::vector<double> row_residual_;
  std::vector<double> range_residual_;
  std::vector<double> dual_residual_;
  double row_error_ = 0;
  double range_error_ = 0;
  double dual_error_ = 0;

  std::vector<double> reduced_rhs_;  // h.
  std::vector<double> defect_;       // Of the first equation.
  struct {
    std::vector<double> preconditioned, search, image, lifted, pending_x, pending_y;
  } conjugate_;
};

}  // namespace foothold::lp
