#include <array>
#include <cmath>
#include <stdexcept>
#include <vector>

#include "foothold/heuristics/solver.hpp"
#include "support/catch.hpp"
#include "support/certificates.hpp"
#include "support/random_mip.hpp"
#include "support/shadow_model.hpp"

namespace foothold {
namespace {

/// An LP's result in the terms of `Model::relaxation`.
lp::Solution as_lp_solution(const mip::Model& model, const Result& result) {
  lp::Solution solution;
  solution.status = lp::Status::optimal;
  solution.objective = model.in_own_sense(result.objective.value());
  solution.values = result.point;
  solution.activities = result.activities;
  solution.basis = result.basis;
  for (const double dual : result.duals) solution.duals.push_back(model.in_own_sense(dual));
  for (const double cost : result.reduced_costs) {
    solution.reduced_costs.push_back(model.in_own_sense(cost));
  }
  return solution;
}

/// Whatever has ended the solve, it claims nothing that is false.
void check_claims(const mip::Model& model, const Result& result, const Result& truth) {
  if (result.objective) REQUIRE(test::mip_feasibility_fault(model, result.point).empty());
  if (truth.status == SolveStatus::optimal) {
    REQUIRE(model.in_own_sense(result.bound) <= model.in_own_sense(*truth.objective) + 1e-6);
  }
  if (result.status != SolveStatus::feasible && result.status != SolveStatus::unknown) {
    REQUIRE(result.status == truth.status);
  }
  if (result.status == SolveStatus::optimal) {
    REQUIRE(*result.objective == Approx(*truth.objective).margin(1e-5));
  }
}

/// Something that must leave the solver fit for the next solve.
void disturb(Solver& solver, test::ShadowModel& shadow, const Result& truth, Random& random) {
  Options throwing{.gap = 0};
  const auto give_up = [](auto&&...) -> bool { throw std::runtime_error("give up"); };
  switch (random.below(10)) {
    case 0: {
      const Limits limits{.work = static_cast<Work>(std::pow(10.0, 6 * random.uniform()))};
      return check_claims(shadow.model(), solver.solve({.gap = 0}, limits), truth);
    }
    case 1:
      throwing.on_progress = give_up;
      REQUIRE_THROWS_AS(solver.solve(throwing), std::runtime_error);
      return;
    case 2:
      throwing.on_incumbent = give_up;
      if (truth.objective) REQUIRE_THROWS_AS(solver.solve(throwing), std::runtime_error);
      return;
    case 3: REQUIRE(!shadow.try_bad_change().empty()); return;
    case 4: solver = Solver(solver); return;
    case 5: {
      lp::Basis basis{std::vector<lp::BasisStatus>(solver.column_count()),
                      std::vector<lp::BasisStatus>(solver.row_count())};
      for (auto* statuses : {&basis.columns, &basis.rows}) {
        for (auto& status : *statuses) status = static_cast<lp::BasisStatus>(random.below(4));
      }
      return solver.set_basis(basis);
    }
    case 6: REQUIRE_THROWS_AS(solver.solve({.gap = -1}), std::invalid_argument); return;
    case 7: return check_claims(shadow.model(), solver.solve({.solution_limit = 1}), truth);
    case 8: return static_cast<void>(solver.basis());
    default: return solver.forget();
  }
}

void check_with_enumeration(const mip::Model& model, const Result& result) {
  const test::Enumeration found = test::enumerate(model);
  using enum test::Enumeration::Status;
  REQUIRE(result.status == (found.status == optimal      ? SolveStatus::optimal
                            : found.status == infeasible ? SolveStatus::infeasible
                                                         : SolveStatus::unbounded));
  if (found.status != optimal) return;
  REQUIRE(model.in_own_sense(*result.objective) == Approx(found.objective).margin(1e-5));
}

/// Changes and solves in turns, and checks that all three ends came up often.
void check_sequences(test::ShadowModel::Style style, std::uint64_t seeds, int solves,
                     Options options) {
  options.gap = 0;
  std::array<int, 5> counts{};
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    Random random(seed);
    Solver solver;
    test::ShadowModel shadow(solver, random, style);
    for (int step = 0; step < solves; ++step) {
      INFO("seed " << seed << ", step " << step);
      for (Index count = random.between(0, 4); count > 0; --count) shadow.change();
      const mip::Model model = shadow.model();
      const Result fresh = solve(model, {.gap = 0});
      if (random.chance(0.3)) disturb(solver, shadow, fresh, random);
      options.presolve = random.chance(0.5);
      const Result result = solver.solve(options);
      ++counts[static_cast<int>(result.status)];
      REQUIRE(shadow.model_fault().empty());
      REQUIRE(result.status == fresh.status);
      check_claims(model, result, fresh);
      if (style.integer_share > 0) {
        check_with_enumeration(model, result);
      } else if (result.status == SolveStatus::optimal) {
        REQUIRE(size_of(result.duals) == model.row_count());
        REQUIRE(test::optimality_fault(model.relaxation, as_lp_solution(model, result)).empty());
        REQUIRE(size_of(solver.basis().columns) == model.column_count());
      }
    }
  }
  using enum SolveStatus;
  for (const SolveStatus status : {optimal, infeasible, unbounded}) {
    CHECK(counts[static_cast<int>(status)] >= 5);
  }
}

TEST_CASE("after any changes an LP has a fresh solve's answer, and optimal duals") {
  check_sequences({}, 15, 40, {});
  check_sequences({.most_columns = 60, .most_rows = 30}, 3, 90, {});
}

TEST_CASE("after any changes a MIP has the answer of a fresh solve and of enumeration") {
  check_sequences({.integer_share = 0.6}, 12, 30, {.pool_size = 3});
  check_sequences({.integer_share = 0.15}, 10, 30, {});  // It is an LP and a MIP in turns.
  check_sequences({.integer_share = 0.4, .has_disjunctions = true}, 10, 30, {});
}

TEST_CASE("the memory also serves the tree alone, and several workers") {
  check_sequences({.integer_share = 0.5}, 12, 30, {.heuristics = {"tree"}});
  check_sequences({.integer_share = 0.5}, 7, 30, {.threads = 2, .deterministic = true});
  check_sequences({.integer_share = 0.5}, 7, 30, {.threads = 2});
}

}  // namespace
}  // namespace foothold
