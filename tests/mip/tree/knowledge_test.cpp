#include <algorithm>
#include <deque>
#include <memory>
#include <vector>

#include "support/catch.hpp"
#include "support/lessons.hpp"
#include "support/random_mip.hpp"
#include "tree/crossing.hpp"
#include "tree/sub_mip.hpp"

using namespace foothold;
using namespace foothold::mip;

namespace {

Lesson lesson_under(double cutoff) {
  Lesson lesson;
  lesson.cutoff = cutoff;
  lesson.bounds.push_back(at_most(0, 0));
  return lesson;
}

void require_true(const Lesson& lesson, const Model& model,
                  const std::vector<std::vector<double>>& solutions) {
  REQUIRE_THAT(test::false_fact(lesson, model, solutions), Catch::Matchers::Equals(""));
}

}  // namespace

TEST_CASE("A reader gets each lesson of others once, when its cutoff has fallen far enough") {
  const Model model;
  const Structure structure(model);
  Knowledge knowledge(structure);
  LessonReader writer(knowledge);
  LessonReader reader(knowledge);
  writer.publish(lesson_under(5));
  writer.publish(lesson_under(kInfinity));
  CHECK(writer.take(-kInfinity).empty());
  CHECK(reader.take(7).at(0)->cutoff == kInfinity);
  CHECK(reader.take(6).empty());
  CHECK(reader.take(5).at(0)->cutoff == 5);
  CHECK(reader.take(-kInfinity).empty());

  Knowledge island(structure);
  island.merge(knowledge);
  LessonReader(island).publish(lesson_under(3));
  knowledge.merge(island);
  island.merge(knowledge);
  CHECK(knowledge.lessons() == island.lessons());
  CHECK(reader.take(-kInfinity).size() == 1);
}

TEST_CASE("What a tree publishes is true, also across a presolve or a restriction") {
  Work published = 0;
  Work presolved_facts = 0;
  Work restricted_facts = 0;
  for (int seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Model model = test::random_mip(
        random,
        {.binaries = 9, .continuous = seed % 3, .rows = 6, .integral_costs = seed % 2 == 0});
    const std::vector<std::vector<double>> solutions = test::enumerate(model).feasible_points;
    const Structure structure(model);
    Knowledge knowledge(structure);
    Budget budget;
    Tree(knowledge, {.presolved = true, .diving = seed % 5 > 0}).run(budget);

    PresolveOptions light;
    light.light = true;
    const Presolved presolved = presolve(model, light, budget);
    ModelChanges changes;
    const std::vector<double>& center = solutions[random.below(size_of(solutions))];
    changes.fix(model, SparseVector{{1, 4}, {center[1], center[4]}}.view());
    Model part;
    const Restriction map(model.relaxation, changes.lower, changes.upper, part.relaxation, budget);
    for (const Column j : map.columns) part.column_types.push_back(model.column_types[j]);
    const auto presolved_solutions = test::enumerate(presolved.model).feasible_points;
    const auto part_solutions = test::enumerate(part).feasible_points;

    for (const auto& lesson : knowledge.lessons()) {
      require_true(*lesson, model, solutions);
      require_true(carried(*lesson, presolved), presolved.model, presolved_solutions);
      require_true(carried(*lesson, map, part), part, part_solutions);
      published += lesson->size();
      presolved_facts += carried(*lesson, presolved).size();
      restricted_facts += carried(*lesson, map, part).size();
    }
  }
  CHECK(presolved_facts > published / 10);
  CHECK(restricted_facts > published / 2);
  CHECK(published > 2000);
}

TEST_CASE("A tree and a sub-MIP use the lessons of others, unless those rest on a lower cutoff") {
  Random random(3);
  const Model model = test::random_mip(random, {.binaries = 9, .continuous = 0, .rows = 3});
  const test::Enumeration truth = test::enumerate(model);
  const Structure structure(model);
  Knowledge knowledge(structure);
  // A false one, so that its use shows.
  Lesson nothing_left;
  nothing_left.cutoff = truth.objective + 100;
  nothing_left.no_goods.emplace_back();
  LessonReader(knowledge).publish(nothing_left);

  for (const double cutoff : {truth.objective + 200, truth.objective + 50}) {
    const std::int64_t least_solutions = cutoff > nothing_left.cutoff ? 1 : 0;
    const TreeOptions options{.solution_limit = 1, .light_presolve = true};
    Budget budget;
    SubMip sub_mip(model, &knowledge);
    sub_mip.start({}, options, budget);
    sub_mip.tree().set_cutoff(cutoff);
    CHECK(sub_mip.run(budget).value().statistics.solutions == least_solutions);
    Tree tree(knowledge, options);
    tree.set_cutoff(cutoff);
    tree.run(budget);
    CHECK(tree.statistics().solutions == least_solutions);
  }
}

TEST_CASE("Any worker can take any node") {
  int shared_trees = 0;
  for (int seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Model model = test::random_mip(
        random,
        {.binaries = 40, .generals = 4, .continuous = 0, .rows = 12, .indicators = seed % 3});
    Budget budget;
    Tree alone(model, {.gap = {.relative = 0}});
    REQUIRE(alone.run(budget) == TreeStatus::optimal);

    const Structure structure(model);
    Knowledge knowledge(structure);
    NodeStore store;
    SearchContext context{
        {.presolve = false, .cuts = seed % 3 == 0, .reliability = 0, .plunging = seed % 2 == 0},
        Goal({.relative = 0})};
    const auto sink = [&](std::span<const double> point, Budget&) {
      if (!test::mip_feasibility_fault(model, point).empty()) return;
      context.goal.report_incumbent(model.relaxation.objective(point));
    };
    const lp::Simplex simplex(model.relaxation);
    std::deque<NodeWorker> workers;
    for (int k = 0; k < 3; ++k) {
      workers.emplace_back(knowledge, store, context, simplex, sink);
    }
    const auto is_idle = [](const NodeWorker& worker) {
      return worker.state() == NodeWorker::State::idle;
    };
    while (!std::ranges::all_of(workers, is_idle) || !store.empty()) {
      Budget slice = budget.slice(random.between(100, 5000));
      workers[random.below(3)].step(slice);
      double bound = kInfinity;
      for (const NodeWorker& worker : workers) bound = std::min(bound, worker.bound());
      REQUIRE(bound <= alone.objective() + 1e-6);
    }
    REQUIRE(context.goal.incumbent() == alone.objective());
    shared_trees += static_cast<int>(std::ranges::count(workers, 0, &NodeWorker::iterations) < 2);
  }
  CHECK(shared_trees > 20);
}
