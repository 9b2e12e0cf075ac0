#include "foothold/heuristics/duals.hpp"

#include <cmath>

#include "foothold/lp/solve.hpp"
#include "support/catch.hpp"
#include "support/certificates.hpp"
#include "support/dense_mip.hpp"
#include "support/errors.hpp"
#include "support/random_mip.hpp"

namespace foothold {
namespace {

bool agrees(double first, double second) {
  return std::abs(first - second) <= 1e-6 * (1 + std::abs(first));
}

mip::Model random_lp_model(int seed) {
  Random random(seed);
  lp::LinearProgram program = test::random_lp(random, {.tight_share = seed % 2 == 0 ? 0.5 : 0.1});
  const std::string types(program.column_count(), 'c');
  mip::Model model = test::with_types(std::move(program), types);
  if (seed % 3 == 0) model.sense = mip::Sense::maximize;
  return model;
}

lp::LinearProgram with_integers_of(const Result& result, const mip::Model& model) {
  lp::LinearProgram program = model.relaxation;
  for (Column j = 0; j < model.column_count(); ++j) {
    if (model.is_integer(j)) program.column_lower[j] = program.column_upper[j] = result.point[j];
  }
  return program;
}

/// The optimality conditions, for the reported point.
std::string duals_fault(const mip::Model& model, const Result& result) {
  lp::Solution solution{lp::Status::optimal, model.in_own_sense(result.objective.value_or(0)),
                        result.point,        result.activities,
                        result.duals,        result.reduced_costs,
                        result.basis};
  for (double& dual : solution.duals) dual = model.in_own_sense(dual);
  for (double& cost : solution.reduced_costs) cost = model.in_own_sense(cost);
  return test::optimality_fault(with_integers_of(result, model), solution);
}

double optimum_of(const lp::LinearProgram& program) {
  Budget budget;
  const lp::Solution solution = lp::solve(program, {}, budget);
  if (solution.status == lp::Status::optimal) return solution.objective;
  return solution.status == lp::Status::infeasible ? kInfinity : -kInfinity;
}

Result result_at(const mip::Model& model, std::vector<double> point) {
  Result result;
  result.status = SolveStatus::feasible;
  result.objective = model.in_own_sense(model.relaxation.objective(point));
  result.bound = model.in_own_sense(-kInfinity);
  result.pool = {{*result.objective, point}};
  result.point = std::move(point);
  return result;
}

/// min −2x − y  with  x + y ≤ 4,  0 ≤ x ≤ 3,  0 ≤ y ≤ 5: the optimum is (3, 1).
mip::Model small_lp() {
  return test::with_types(test::dense_lp({{1, 1}}, {-2, -1}, {-kInfinity}, {4}, {0, 0}, {3, 5}),
                          "cc");
}

TEST_CASE("the duals of an LP satisfy the optimality conditions at its reported point") {
  for (int seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    const mip::Model model = random_lp_model(seed);
    Result result = solve(model);
    const double objective = result.objective.value_or(kInfinity);
    Budget budget;
    REQUIRE(add_duals(model, result, budget));
    CHECK(duals_fault(model, result).empty());
    CHECK(agrees(objective, result.objective.value_or(kInfinity)));
  }
}

TEST_CASE("a MIP that was stopped early has the duals of its integers, and their best point") {
  int moved = 0;
  for (int seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const mip::Model model = test::random_mip(random, {.continuous = 5});
    Result result = solve(model, {.solution_limit = 1, .pool_size = 1});
    const Result before = result;
    Budget budget;
    REQUIRE(add_duals(model, result, budget));
    CHECK(duals_fault(model, result).empty());
    CHECK(test::mip_feasibility_fault(model, result.point).empty());
    CHECK(agrees(model.relaxation.objective(result.point),
                 optimum_of(with_integers_of(before, model))));
    CHECK(result.pool.front().point == result.point);
    if (result.point != before.point) ++moved;
  }
  CHECK(moved > 0);
}

TEST_CASE("with disjunctions fixed, an optimal point stays, and each dual has its row's sign") {
  for (int seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const mip::Model model = test::random_mip(
        random,
        {.binaries = 4, .continuous = 4, .ordered_sets = 1, .semi_continuous = 1, .indicators = 2});
    const test::Enumeration truth = test::enumerate(model);
    if (truth.status != test::Enumeration::Status::optimal) continue;
    Result result = result_at(model, truth.point);
    Budget budget;
    REQUIRE(add_duals(model, result, budget));
    CHECK(result.point == truth.point);
    REQUIRE(size_of(result.duals) == model.row_count());
    for (Row i = 0; i < model.row_count(); ++i) {
      const double dual = model.in_own_sense(result.duals[i]);
      if (dual > 1e-7) CHECK(agrees(result.activities[i], model.relaxation.row_lower[i]));
      if (dual < -1e-7) CHECK(agrees(result.activities[i], model.relaxation.row_upper[i]));
    }
  }
}

/// Points of a range, the ends among them if they are finite.
std::vector<double> samples_of(lp::Interval range, double now) {
  return {std::max(range.lower, now - 50), std::min(range.upper, now + 50)};
}

TEST_CASE("within its range a cost leaves the point optimal, and a bound is worth its dual") {
  int wide = 0;
  for (int seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const mip::Model model = random_lp_model(seed);
    Result result = solve(model);
    Budget budget;
    REQUIRE(add_duals(model, result, budget));
    const Ranging ranges = ranging(model, result, budget).value_or(Ranging());
    REQUIRE(size_of(ranges.costs) == model.column_count());
    const double optimum = model.relaxation.objective(result.point);
    for (Column j = 0; j < model.column_count(); ++j) {
      lp::LinearProgram changed = model.relaxation;
      for (const double cost : samples_of(ranges.costs[j], model.in_own_sense(changed.cost[j]))) {
        changed.cost[j] = model.in_own_sense(cost);
        CHECK(agrees(changed.objective(result.point), optimum_of(changed)));
      }
    }
    const auto check_bound = [&](auto lowers, auto uppers, Index k, lp::Interval range,
                                 double value, double rate) {
      lp::LinearProgram changed = model.relaxation;
      double& lower = (changed.*lowers)[k];
      double& upper = (changed.*uppers)[k];
      const bool is_fixed = lower == upper;
      double& bound = value - lower <= upper - value ? lower : upper;
      const double old = bound;
      if (std::isinf(old)) return;
      if (range.upper > range.lower) ++wide;
      for (const double moved : samples_of(range, old)) {
        bound = moved;
        if (is_fixed) lower = upper = moved;
        CHECK(agrees(optimum + model.in_own_sense(rate) * (moved - old), optimum_of(changed)));
      }
    };
    using Program = lp::LinearProgram;
    for (Row i = 0; i < model.row_count(); ++i) {
      check_bound(&Program::row_lower, &Program::row_upper, i, ranges.row_bounds[i],
                  result.activities[i], result.duals[i]);
    }
    for (Column j = 0; j < model.column_count(); ++j) {
      check_bound(&Program::column_lower, &Program::column_upper, j, ranges.column_bounds[j],
                  result.point[j], result.reduced_costs[j]);
    }
  }
  CHECK(wide > 300);
}

TEST_CASE("ranges end where the basis does") {
  mip::Model model = small_lp();
  model.sense = mip::Sense::maximize;  // Of 2x + y.
  Result result = solve(model);
  Budget budget;
  REQUIRE(add_duals(model, result, budget));
  CHECK(result.duals == std::vector{1.0});
  CHECK(result.reduced_costs == std::vector{1.0, 0.0});
  const Ranging ranges = ranging(model, result, budget).value_or(Ranging());
  std::vector<double> ends;
  for (const auto& list : {ranges.costs, ranges.row_bounds, ranges.column_bounds}) {
    for (const lp::Interval range : list) ends.insert(ends.end(), {range.lower, range.upper});
  }
  CHECK(ends == std::vector<double>{1, kInfinity, 0, 2, 3, 8, 0, 4, -kInfinity, 1});
}

TEST_CASE("an optimum that is no vertex stays, and holds at no other cost") {
  mip::Model model = small_lp();
  model.relaxation.cost = {-1, -1};
  Result result = result_at(model, {2, 2});
  Budget budget;
  REQUIRE(add_duals(model, result, budget));
  CHECK(result.point == std::vector{2.0, 2.0});
  CHECK(duals_fault(model, result).empty());
  const Ranging ranges = ranging(model, result, budget).value_or(Ranging());
  CHECK(ranges.costs.at(0).lower == -1);
  CHECK(ranges.costs.at(0).upper == -1);
}

TEST_CASE("lazy rows are rows of the fixed LP, and a better point passes the callback") {
  const mip::Model model = small_lp();
  Options options;
  options.lazy_rows = [](std::span<const double> x) {
    return std::vector<LinearRow>(x[0] > 1 + 1e-9 ? 1 : 0, {{{0, 1.0}}, -kInfinity, 1});
  };
  Result result = result_at(model, {0, 0});
  Budget budget;
  CHECK(!ranging(model, options, result, budget));
  REQUIRE(add_duals(model, options, result, budget));
  CHECK(result.point == std::vector{1.0, 3.0});
  CHECK(result.objective == -5);
  CHECK(result.lazy_rows.size() == 1);
  CHECK(result.duals == std::vector{-1.0});
  CHECK(result.reduced_costs == std::vector{0.0, 0.0});
}

TEST_CASE("with several objectives the duals are those of the highest priority") {
  const mip::Model model = small_lp();
  Options options;
  options.objectives = {{.cost = {1, 0}}, {.cost = {-3, -3}, .priority = 1}};
  Result result = solve(model, options);
  Budget budget;
  CHECK(test::error_of([&] { add_duals(model, result, budget); }) ==
        "the options do not have the objectives of the result");
  REQUIRE(add_duals(model, options, result, budget));
  CHECK(result.duals == std::vector{-3.0});
  CHECK(agrees(result.point[1], 4));

  options.objectives = {{.cost = {1, 1}},
                        {.cost = {-3, -3}, .priority = 1, .absolute_tolerance = 3}};
  result = solve(model, options);
  CHECK(!add_duals(model, options, result, budget));
  CHECK(agrees(result.objective.value_or(0), -9));
}

TEST_CASE("there are no duals without a solution, an optimum or a budget") {
  mip::Model model = small_lp();
  Budget budget;
  Result none;
  CHECK(!add_duals(model, none, budget));
  Result result = result_at(model, {0, 0});
  Budget empty({.work = 0});
  CHECK(!add_duals(model, result, empty));
  model.relaxation.column_upper[0] = model.relaxation.row_upper[0] = kInfinity;
  CHECK(!add_duals(model, result, budget));
  CHECK(result.point == std::vector{0.0, 0.0});
  CHECK(result.duals.empty());

  result.point = {0, 9};
  CHECK(test::error_of([&] { add_duals(model, result, budget); }) ==
        "the result's point is no solution of the model");
  result.point = {0};
  CHECK(test::error_of([&] { add_duals(model, result, budget); }) ==
        "the result has 1 columns, and the model 2");
}

}  // namespace
}  // namespace foothold
