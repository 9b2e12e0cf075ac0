#include "tree/tree.hpp"

#include <cmath>
#include <vector>

#include "knowledge/goal.hpp"
#include "support/catch.hpp"
#include "support/random_lp.hpp"
#include "support/random_mip.hpp"
#include "tree/node/optimum_watch.hpp"

using namespace foothold;
using namespace foothold::mip;

namespace {

constexpr double kInf = kInfinity;

/// The first `integers` columns are integer.
Model model_of(lp::LinearProgram program, Index integers) {
  Model model;
  model.column_types.assign(integers, ColumnType::integer);
  model.column_types.resize(program.column_count(), ColumnType::continuous);
  model.relaxation = std::move(program);
  return model;
}

/// A multi-dimensional knapsack whose profits follow its weights, which takes some hundred nodes.
Model hard_knapsack(Index items = 28) {
  Random random(1);
  std::vector<std::vector<double>> rows(4);
  std::vector<double> cost(items);
  for (std::vector<double>& row : rows) {
    for (Index item = 0; item < items; ++item) {
      row.push_back(random.between(10, 99));
      cost[item] -= row.back() + random.below(20);
    }
  }
  return model_of(test::dense_lp(rows, cost, std::vector(4, -kInf), std::vector(4, 25.0 * items),
                                 std::vector(items, 0.0), std::vector(items, 1.0)),
                  items);
}

TreeStatus run(Tree& tree) {
  Budget budget({.work = 2'000'000'000});
  return tree.run(budget);
}

double optimum_of(const Model& model) {
  Tree tree(model, {.gap = {.relative = 0}});
  REQUIRE(run(tree) == TreeStatus::optimal);
  return tree.objective();
}

void check_answer(const Model& model, TreeStatus status, double objective = 0) {
  for (const TreeOptions& options : {TreeOptions{}, {.presolve = false}, TreeOptions::plain()}) {
    Tree tree(model, options);
    CHECK(run(tree) == status);
    if (status == TreeStatus::optimal) CHECK(tree.objective() == Approx(objective).margin(1e-6));
  }
}

}  // namespace

TEST_CASE("A switch that a big M lets look integral is branched on") {
  check_answer(model_of(test::dense_lp({{0, 1, 1}, {-1e9, 1, 0}}, {500, 2, 90}, {8, -kInf},
                                       {kInf, 0}, {0, 0, 0}, {1, kInf, kInf}),
                        1),
               TreeStatus::optimal, 516);
}

TEST_CASE("A leaf is completed although a big M hides a violation from its LP") {
  check_answer(model_of(test::dense_lp({{0.7, -9, 0, 1}, {1e10, 6, 5, 0}, {1e8, 4.4, 0, 0}},
                                       {-9, -2.51, 0, -7.65}, {-0.3, 1e10 + 5, 1e8},
                                       {kInf, 1e10 + 5, kInf}, {0, -4, 0, 0}, {1, 6, 1, 1}),
                        2),
               TreeStatus::optimal, -16.65);
}

TEST_CASE("Several big Ms may cost the proof, but not the optimum or a valid bound") {
  const Model model =
      model_of(test::dense_lp({{1e9, 0, 0, 1, 1, 0},
                               {0, 0, 1, 1, 0.1, 0},
                               {-8, -1e7, 0, -5, 0, 4.8},
                               {1e10, 4.9, -1, -1, 0, 0},
                               {0, 1, 0, 0, -1, 0}},
                              {0, -6, 0, 7, -8, 0}, {1e9 + 6, 4.5, -1e7 - 8.7, 1e10 + 0.9, -kInf},
                              {1e9 + 6, kInf, -1e7 - 8.2, kInf, -1.75}, {0, 0, 1, 0, 0, 0},
                              {1, 1, 4, kInf, 10, 1}),
               4);
  Tree tree(model, {.gap = {.relative = 0}, .presolve = false});
  run(tree);
  CHECK(tree.objective() == Approx(-39));
  CHECK(tree.bound() <= tree.objective());
}

TEST_CASE("An unbounded relaxation means unbounded only if there is an integer point") {
  check_answer(model_of(test::dense_lp({{2, -3}}, {-1, -1}, {-1}, {1}, {0, 0}, {kInf, kInf}), 2),
               TreeStatus::unbounded);
  check_answer(model_of(test::dense_lp({{1, 1, 0, 0}, {0, 1, 1, 0}, {1, 0, 1, 0}, {-1, 0, 0, 1}},
                                       {-1, 0, 0, -1}, {1, 1, 1, 0}, {1, 1, 1, kInf}, {0, 0, 0, 0},
                                       {1, 1, 1, kInf}),
                        3),
               TreeStatus::infeasible);
}

TEST_CASE("Disjunctions can bound a model whose relaxation is unbounded") {
  SECTION("indicator rows") {
    Model model = model_of(test::dense_lp({}, {7, -4}, {}, {}, {0, 0}, {1, kInf}), 1);
    model.indicators = {{"", 0, false, {{1}, {1}}, -kInf, 3}, {"", 0, true, {{1}, {1}}, -kInf, 8}};
    check_answer(model, TreeStatus::optimal, -25);
  }
  SECTION("an ordered set") {
    Model model = model_of(test::dense_lp({{1, -1}}, {-1, -2}, {-3}, {5}, {0, 0}, {kInf, kInf}), 0);
    model.ordered_sets = {{"", 1, {0, 1}}};
    check_answer(model, TreeStatus::optimal, -6);
  }
}

TEST_CASE("A model without columns is optimal") { check_answer({}, TreeStatus::optimal, 0); }

TEST_CASE("A refused point is searched past") {
  // The best two of three items are refused, which leaves the first and the third.
  const Model model =
      model_of(test::dense_lp({{1, 1, 1}}, {-5, -4, -3}, {-kInf}, {2}, {0, 0, 0}, {1, 1, 1}), 3);
  Tree tree(model, {.presolve = false},
            [](auto point, Budget&) { return point[0] + point[1] < 2; });
  run(tree);
  CHECK(tree.objective() == -8);
}

TEST_CASE("A refused point that cannot be split weakens the claim") {
  const Model model = model_of(test::dense_lp({{1, 1}}, {1, 2}, {1}, {kInf}, {0, 0}, {5, 5}), 0);
  Tree tree(model, {.presolve = false}, [](auto, Budget&) { return false; });
  CHECK(run(tree) == TreeStatus::inconclusive);
  CHECK(tree.bound() == Approx(1));
}

TEST_CASE("The tree stops at its limits with a valid bound") {
  const Model model = hard_knapsack();
  const double optimum = optimum_of(model);
  SECTION("nodes") {
    Tree tree(model, {.node_limit = 20});
    CHECK(run(tree) == TreeStatus::node_limit);
    CHECK(tree.statistics().nodes == 20);
    CHECK(tree.bound() <= optimum);
  }
  SECTION("solutions") {
    Tree tree(model, {.solution_limit = 2});
    CHECK(run(tree) == TreeStatus::solution_limit);
    CHECK(tree.statistics().solutions == 2);
    CHECK(tree.bound() <= optimum);
  }
  SECTION("gap") {
    Tree tree(model, {.gap = {.relative = 0.01}});
    CHECK(run(tree) == TreeStatus::optimal);
    CHECK(tree.bound() <= optimum);
    CHECK(tree.objective() - tree.bound() <= 0.01 * std::abs(tree.objective()));
  }
  SECTION("memory") {
    Tree tree(model, {.gap = {.relative = 0}, .memory_limit = 2000});
    CHECK(run(tree) == TreeStatus::optimal);
    CHECK(tree.objective() == optimum);
  }
}

TEST_CASE("A cutoff admits solutions of its own value and no worse") {
  const Model model = hard_knapsack();
  const double optimum = optimum_of(model);
  Tree at(model);
  at.set_cutoff(optimum);
  CHECK(run(at) == TreeStatus::optimal);
  CHECK(at.objective() == optimum);

  Tree below(model);
  below.set_cutoff(optimum - 0.5);
  CHECK(run(below) == TreeStatus::infeasible);
  CHECK(below.bound() == optimum);
}

TEST_CASE("An incumbent from outside is proved optimal") {
  const Model model = hard_knapsack();
  const double optimum = optimum_of(model);
  Tree tree(model, {.gap = {.relative = 0}});
  Budget first({.work = 20'000});
  REQUIRE(tree.run(first) == TreeStatus::interrupted);
  tree.report_incumbent(optimum);
  const std::int64_t solutions = tree.statistics().solutions;
  CHECK(run(tree) == TreeStatus::optimal);
  CHECK(tree.bound() == optimum);
  CHECK(tree.statistics().solutions == solutions);
}

TEST_CASE("Many small slices make about the progress of one run") {
  const Model model = hard_knapsack();
  Tree whole(model);
  Budget once;
  REQUIRE(whole.run(once) == TreeStatus::optimal);

  Tree sliced(model);
  Budget total({.work = 3 * once.spent()});
  TreeStatus status = TreeStatus::interrupted;
  while (status == TreeStatus::interrupted && total.remains()) {
    Budget slice = total.slice(300);
    status = sliced.run(slice);
  }
  CHECK(status == TreeStatus::optimal);
  CHECK(sliced.objective() == whole.objective());
}

TEST_CASE("The cutoff never rises, even with a gap above 100%") {
  Goal goal({.relative = 5});
  goal.spend_gap();
  goal.report_incumbent(10);
  const double first = goal.cutoff();
  goal.report_incumbent(1);
  CHECK(goal.cutoff() <= first);
  CHECK(goal.is_met(goal.cutoff()));
}

TEST_CASE("A step that the cutoff barely excludes still counts for the bound") {
  Model model = model_of(test::dense_lp({}, {0.01}, {}, {}, {0}, {9}), 1);
  model.relaxation.offset = 215683704;
  const ObjectiveLattice lattice(model);
  for (int k = 1; k < 200; ++k) {
    const double incumbent = k / 100.0;
    CHECK(lattice.above(lattice.tighten_cutoff(incumbent - 2e-9)) == Approx(incumbent));
  }
}

TEST_CASE("Costs with a common divisor make the objective move in steps") {
  Model model = model_of(test::dense_lp({}, {0.75, -1.25}, {}, {}, {0, 0}, {9, 9}), 2);
  model.relaxation.offset = 0.1;
  CHECK(ObjectiveLattice(model).round_up(0.2) == Approx(0.35));
  CHECK(ObjectiveLattice(model).round_up(0.35 + 1e-9) == Approx(0.35));
  CHECK(ObjectiveLattice(model).tighten_cutoff(0.59) == Approx(0.35).margin(1e-3));
  model.column_types[1] = ColumnType::continuous;
  CHECK(ObjectiveLattice(model).round_up(0.2) == 0.2);
}

TEST_CASE("The watch names the first step that loses a wanted optimum") {
  const Model model = model_of(test::dense_lp({}, {1}, {}, {}, {2}, {9}), 1);
  const Structure structure(model);
  Domain domain(structure);
  OptimumWatch watch;
  watch.follow(model, {2});
  watch.enter(domain);
  domain.tighten(at_most(0, 5));
  watch.check(domain, "right");
  const bool wanted = GENERATE(true, false);
  if (!wanted) watch.set_cutoff(1);
  domain.tighten(at_least(0, 3));
  watch.check(domain, "wrong");
  watch.check_pruning("later");
  CHECK(watch.fault() == (wanted ? "wrong" : ""));
}
