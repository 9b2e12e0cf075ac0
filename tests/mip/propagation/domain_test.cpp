#include "propagation/domain.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "support/catch.hpp"
#include "support/random_lp.hpp"
#include "support/random_mip.hpp"

using namespace foothold;
using namespace foothold::mip;

namespace {

Model integer_model(lp::LinearProgram program) {
  Model model;
  model.column_types.assign(program.column_count(), ColumnType::integer);
  model.relaxation = std::move(program);
  return model;
}

bool contains(const Domain& domain, const std::vector<double>& point) {
  for (Column j = 0; j < size_of(point); ++j) {
    if (point[j] < domain.lower(j) - 1e-6 || point[j] > domain.upper(j) + 1e-6) return false;
  }
  return true;
}

std::vector<double> bounds_of(const Domain& domain, Index columns) {
  std::vector<double> bounds;
  for (Column j = 0; j < columns; ++j)
    bounds.insert(bounds.end(), {domain.lower(j), domain.upper(j)});
  return bounds;
}

Bound random_change(Random& random, const Model& model) {
  const Column column = random.below(model.column_count());
  return (random.chance(0.5) ? at_least : at_most)(column, random.between(0, 1));
}

}  // namespace

TEST_CASE("Propagation keeps every feasible point that obeys the changes and the cutoff") {
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Model model = test::random_mip(random, test::random_mip_shape(random, seed % 2 == 0));
    std::vector<std::vector<double>> points = test::enumerate(model).feasible_points;
    Budget budget;
    const Structure structure(model);
    Domain domain(structure);

    const double cutoff = random.chance(0.5) ? kInfinity : random.between(-10, 10);
    domain.set_cutoff(cutoff);
    std::erase_if(points, [&](const auto& x) { return model.relaxation.objective(x) > cutoff; });
    while (domain.propagate(budget) && !points.empty()) {
      REQUIRE(std::all_of(points.begin(), points.end(),
                          [&](const auto& x) { return contains(domain, x); }));
      if (random.chance(0.1)) break;
      const Bound change = random_change(random, model);
      domain.tighten(change);
      std::erase_if(points, [&](const auto& x) {
        return (is_negated(change.z) ? -1 : 1) * x[change.column()] < change.value;
      });
    }
    if (domain.infeasible()) REQUIRE(points.empty());
  }
}

TEST_CASE("After any changes and undoing, a domain deduces what a new one does") {
  for (int seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Model model = test::random_mip(
        random,
        {.binaries = 14, .generals = 3, .continuous = 0, .ordered_sets = 1, .indicators = 2});
    Budget budget;
    const Structure structure(model);
    Domain domain(structure);
    std::vector<std::pair<Domain::Mark, Bound>> path;
    for (int step = 0; step < 30; ++step) {
      path.emplace_back(domain.mark(), random_change(random, model));
      domain.tighten(path.back().second);
      if (random.chance(0.4) && !domain.infeasible()) continue;
      Domain fresh(structure);
      for (const auto& [mark, change] : path) fresh.tighten(change);
      REQUIRE(domain.propagate(budget) == fresh.propagate(budget));
      if (!domain.infeasible()) {
        REQUIRE(bounds_of(domain, model.column_count()) == bounds_of(fresh, model.column_count()));
        if (random.chance(0.7)) continue;
      }
      const Index kept = random.below(size_of(path));
      domain.undo(path[kept].first);
      path.resize(kept);
    }
  }
}

TEST_CASE("Propagation ends on integers that push each other up without limit") {
  const Model model = integer_model(test::dense_lp(
      {{1, -1}, {-1, 1}}, {0, 0}, {1, 1}, {kInfinity, kInfinity}, {0, 0}, {kInfinity, kInfinity}));
  const Structure structure(model);
  Domain domain(structure);
  Budget budget;
  domain.propagate(budget);
  CHECK(domain.mark() < 100);
}

TEST_CASE("Rounding an implied bound allows for floating point, and a big M still forces") {
  // 0.1x ≤ 0.3, 0.7y ≥ 2.1 and w ≤ 1e9·z with w ≥ 8.
  const Model model = integer_model(test::dense_lp(
      {{0.1, 0, 0, 0}, {0, 0.7, 0, 0}, {0, 0, 1, -1e9}}, {0, 0, 0, 0},
      {-kInfinity, 2.1, -kInfinity}, {0.3, kInfinity, 0}, {0, 0, 8, 0}, {9, 9, kInfinity, 1}));
  const Structure structure(model);
  Domain domain(structure);
  Budget budget;
  REQUIRE(domain.propagate(budget));
  CHECK(domain.upper(0) == 3);
  CHECK(domain.lower(1) == 3);
  CHECK(domain.lower(3) == 1);
}

TEST_CASE("A huge bound that comes and goes leaves no wrong deduction behind") {
  const Model model = integer_model(
      test::dense_lp({{0.1, 0.1, -1e7}}, {0, 0, 0}, {-kInfinity}, {0.3}, {0, 0, 0}, {9, 9, 1e9}));
  const Structure structure(model);
  Domain domain(structure);
  Budget budget;
  for (int value = 0; value <= 3; ++value) {
    domain.fix(0, value);
    domain.fix(2, 0);
    REQUIRE(domain.propagate(budget));
    CHECK(domain.upper(1) == 3 - value);
    domain.undo(0);
  }
}

TEST_CASE("Learned inequalities follow the cutoff, and the unused ones are forgotten first") {
  const Model model = integer_model(test::dense_lp({}, {0, 0}, {}, {}, {0, 0}, {9, 9}));
  const Structure structure(model);
  Domain domain(structure);
  Budget budget;
  domain.learn(SparseVector{{0}, {2}}.view(), 1, true);
  domain.learn(SparseVector{{0, 1}, {1, 1}}.view(), 17.5, false);
  domain.set_cutoff(6);
  REQUIRE(domain.propagate(budget));
  CHECK(domain.upper(0) == 3);

  domain.undo(0);
  for (int k = 0; k < 60; ++k) domain.learn(SparseVector{{1}, {1}}.view(), 20, false);
  domain.set_cutoff(4);
  REQUIRE(domain.propagate(budget));
  CHECK(domain.upper(0) == 2);
  for (int k = 0; k < 40; ++k) domain.learn(SparseVector{{1}, {1}}.view(), 20, false);
  Lesson kept;
  domain.recall(kept);
  CHECK(kept.objective_proofs.limits == std::vector<double>{1});
  CHECK(kept.proofs.limits == std::vector<double>(51, 20));
}
