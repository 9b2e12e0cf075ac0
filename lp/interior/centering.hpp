#pragma once

#include <span>
#include <vector>

#include "foothold/lp/budget.hpp"
#include "interior/equilibrated_program.hpp"
#include "interior/hidden_equations.hpp"
#include "interior/newton_system.hpp"
#include "interior/standard_form.hpp"

namespace foothold::lp {

/// Maximizes Σ weight·log(slack) − Σ charge·slack over a region, by primal-dual Newton steps on the
/// optimality conditions slack·multiplier = weight. The start need not satisfy the rows.
class Centering {
 public:
  /// Both by variable. Only a variable with one bound may have a charge.
  struct Potential {
    std::vector<double> weights;
    std::vector<double> charges;
  };

  /// A former centre, if any, and how many of the rows it is the centre of.
  struct Start {
    std::span<const double> point;
    Index row_count = 0;
  };

  /// `region` has no costs. Unless a maximum is `known_to_exist`, the search gives up as soon as a
  /// slack seems to vanish or to grow without limit.
  Centering(const LinearProgram& region, const Potential& potential, Start start,
            bool known_to_exist, int threads);
  Centering(const Centering&) = delete;
  Centering& operator=(const Centering&) = delete;

  /// `optimal`, `failed`, or `interrupted`, after which running again resumes.
  [[nodiscard]] Status run(Budget& budget);

  [[nodiscard]] std::vector<double> values() const;
  /// After `failed`: the sides whose slacks were on their way to zero.
  [[nodiscard]] std::vector<Side> vanishing_sides() const;
  [[nodiscard]] int iterations() const { return iterations_; }

 private:
  void start_from(Start start);
  [[nodiscard]] double step(Budget& budget);
  [[nodiscard]] bool diverges() const;

  EquilibratedProgram scaled_;
  StandardForm form_;
  NewtonSystem system_;
  bool known_to_exist_;
  double free_product_;
  std::vector<double> weights_;  // By pair.
  std::vector<double> product_changes_;
  Iterate point_;
  Iterate direction_;
  double start_size_ = 1;
  bool has_point_ = false;
  bool linearized_ = false;
  int iterations_ = 0;
};

}  // namespace foothold::lp
