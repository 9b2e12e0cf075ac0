#include "local_branching/scheme.hpp"

#include <cmath>

#include "heuristics/recorded_solve.hpp"
#include "search/integer_columns.hpp"
#include "support/catch.hpp"
#include "support/random_mip.hpp"

namespace foothold::heuristics {
namespace {

using test::Enumeration;

TEST_CASE("the two branches split the solutions by their distance") {
  Random random(1);
  int reversed = 0;
  for (int trial = 0; trial < 60; ++trial) {
    const Problem problem(
        test::random_mip(random, {.binaries = 5, .generals = 1, .continuous = 0, .rows = 2}));
    const mip::Model& model = problem.model();
    const auto points = test::enumerate(model).feasible_points;
    const std::vector<double>& center = points.at(points.size() / 2);
    const std::vector<Column> columns = integer_columns(model, trial % 2 == 0 ? 1 : kInfinity);
    const auto form = trial % 4 < 2 ? DistanceForm::symmetric : DistanceForm::asymmetric;
    std::size_t near = 0;
    for (const std::vector<double>& point : points) {
      double distance = 0;
      for (const Column j : columns) {
        const double change = center[j] - point[j];
        const bool binary =
            model.relaxation.column_upper[j] - model.relaxation.column_lower[j] == 1;
        if (form == DistanceForm::symmetric || !binary || change > 0) distance += std::abs(change);
      }
      if (distance <= 2) ++near;
    }

    const Neighborhood neighborhood(model, columns, center, form);
    const auto count = [&](const mip::ModelChanges& changes) {
      return test::enumerate(mip::changed_model(model, changes)).feasible_points.size();
    };
    CHECK(count(neighborhood.within(2)) == near);
    if (const auto row = neighborhood.beyond(2)) {
      mip::ModelChanges right;
      right.rows.push_back(*row);
      CHECK(count(right) == points.size() - near);
      ++reversed;
    }
  }
  CHECK(reversed >= 30);
}

TEST_CASE("the scheme reaches and proves the optimum, however short its searches and slices") {
  Random random(2);
  std::int64_t neighborhoods = 0;
  for (int trial = 0; trial < 120; ++trial) {
    CAPTURE(trial);
    const Problem problem(test::random_mip(
        random, {.binaries = trial % 5 == 0 ? 0 : 7, .generals = 2, .continuous = 1, .rows = 4}));
    const lp::LinearProgram& program = problem.model().relaxation;
    const Enumeration truth = test::enumerate(problem.model());
    const std::vector<double>& start = truth.feasible_points.at(0);
    double best = program.objective(start);
    const SchemeOptions options{
        .form = trial % 2 == 0 ? DistanceForm::symmetric : DistanceForm::asymmetric,
        .radius = 1 + trial % 3,
        .general_integers = trial % 7 == 0,
        .neighborhood_work = std::pow(4.0, 4 + trial / 20),
        .diversifications = 3};
    BranchingScheme scheme(problem.model(), options, [&](std::span<const double> point, Budget&) {
      CHECK(test::mip_feasibility_fault(problem.model(), point).empty());
      best = std::min(best, program.objective(point));
      return true;
    });
    scheme.recenter(start, best);
    Budget budget({.work = 200'000'000});
    while (scheme.state() == BranchingScheme::State::searching && budget.remains()) {
      Budget slice = budget.slice(5000);
      scheme.step(slice);
    }
    REQUIRE(scheme.state() == BranchingScheme::State::exhausted);
    CHECK(best == Approx(truth.objective).margin(1e-5));
    CHECK(scheme.bound() == Approx(truth.objective).margin(1e-5));
    neighborhoods += scheme.neighborhoods();
  }
  CHECK(neighborhoods > 400);
}

TEST_CASE("local-branching agrees with enumeration") {
  Random random(3);
  for (int trial = 0; trial < 200; ++trial) {
    CAPTURE(trial);
    mip::Model model = test::random_mip(random, test::random_mip_shape(random, trial % 3 == 0));
    if (trial % 4 == 0) model.set_sense(mip::Sense::maximize);
    const Enumeration truth = test::enumerate(model);
    const test::RecordedSolve run(
        model, test::only({"local-branching"}, trial % 2 == 0, {{"local-branching.radius", "2"}}));
    if (truth.status == Enumeration::Status::optimal) {
      REQUIRE(run.result.status == SolveStatus::optimal);
      CHECK(*run.result.objective == Approx(model.in_own_sense(truth.objective)).margin(1e-5));
    } else {
      const bool empty = truth.status == Enumeration::Status::infeasible;
      CHECK(run.result.status == (empty ? SolveStatus::infeasible : SolveStatus::unbounded));
    }
  }
}

}  // namespace
}  // namespace foothold::heuristics
