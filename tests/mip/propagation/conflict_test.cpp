#include <algorithm>
#include <cmath>
#include <vector>

#include "conflict/conflict_analysis.hpp"
#include "presolve/mip_presolve.hpp"
#include "support/catch.hpp"
#include "support/lessons.hpp"
#include "support/random_mip.hpp"

using namespace foothold;
using namespace foothold::mip;

namespace {

/// A bound that the domain leaves open, on a continuous column too; none if the draw fails.
Bound random_decision(Random& random, const Domain& domain) {
  const SignedColumn z = random.below(2 * domain.system().model().column_count());
  const double value = random.between(-2, 2);
  return domain.bound(z) < value && value <= -domain.bound(opposite(z)) ? Bound{z, value} : Bound{};
}

/// Conflicts between two binaries that no solution has, as presolve might have found them.
Inequalities true_conflicts(Random& random, const std::vector<std::vector<double>>& points) {
  Inequalities conflicts;
  for (Column j = 0; j < 6; ++j) {
    const SparseVector pair{{j, j + 1 + random.below(2)}, {1, random.chance(0.5) ? 1.0 : -1.0}};
    const double limit = pair.values[1] > 0 ? 1 : 0;
    const auto keeps = [&](const auto& point) { return pair.view().dot(point) <= limit; };
    if (std::ranges::all_of(points, keeps)) conflicts.add(pair.view(), limit);
  }
  return conflicts;
}

}  // namespace

TEST_CASE("No solution obeys a no-good, or the decisions that it blames, whatever the reasons") {
  int conflicts = 0;
  int shortened = 0;
  for (int seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Index each = seed % 2;
    const Model model = test::random_mip(random, {.binaries = 8,
                                                  .rows = 6,
                                                  .ordered_sets = each,
                                                  .semi_continuous = each,
                                                  .indicators = 2 * each});
    std::vector<std::vector<double>> points = test::enumerate(model).feasible_points;
    const Structure structure(model, true_conflicts(random, points));
    Domain domain(structure);
    ConflictAnalysis analysis(domain);
    if (seed % 3 == 0) domain.set_cutoff(random.between(-10, 10) + 0.5);
    std::erase_if(points, [&](auto& x) { return model.relaxation.objective(x) > domain.cutoff(); });
    const auto is_obeyed = [&](std::span<const Bound> bounds) {
      return std::ranges::any_of(points, [&](const auto& point) {
        return std::ranges::all_of(bounds, [&](Bound bound) { return test::obeys(point, bound); });
      });
    };

    Budget budget;
    std::vector<Bound> decisions;
    for (int step = 0; step < 300; ++step) {
      if (domain.propagate(budget)) {
        const Bound decision = random_decision(random, domain);
        if (decision.z != kNone) domain.tighten(decisions.emplace_back(decision));
        if (random.chance(0.95)) continue;
      } else {
        REQUIRE(analysis.analyze(budget));
        ++conflicts;
        REQUIRE_FALSE(is_obeyed(std::span(decisions).first(analysis.level())));
        if (analysis.level() == 0) break;
        shortened += static_cast<int>(analysis.return_level(100) < analysis.level() - 1);
        if (domain.is_integer(decisions[analysis.level() - 1].z)) {
          decisions.resize(analysis.return_level(seed % 4));
          domain.undo(domain.end_of_level(size_of(decisions)));
          analysis.apply();
          continue;
        }
      }
      decisions.clear();
      domain.undo(domain.end_of_level(0));
      domain.no_goods().tidy(domain);
    }
    for (Index k = 0; k < domain.no_goods().size(); ++k) {
      REQUIRE_FALSE(is_obeyed(domain.no_goods()[k]));
    }
  }
  CHECK(conflicts > 500);
  CHECK(shortened > 100);
}

TEST_CASE("A conflict through long rows is analysed in linear work, and its no-good holds") {
  // Σx + n·y ≤ n and Σx + z ≥ 1, so y and not z cannot both hold.
  constexpr Index kLength = 3000;
  constexpr Column kY = 0;
  constexpr Column kZ = 1;
  constexpr Column kSwitch = 2;  // It implies y, and not z; but only if x₀ is zero.
  Model model;
  model.relaxation.add_row(-kInfinity, kLength);
  model.relaxation.add_row(1, kInfinity);
  model.relaxation.add_row(0, kInfinity);   // y − switch + x₀ ≥ 0
  model.relaxation.add_row(-kInfinity, 1);  // z + switch ≤ 1
  const auto add_binary = [&](const SparseVector& entries) {
    model.relaxation.add_column(0, 0, 1, entries.view());
    model.column_types.push_back(ColumnType::integer);
  };
  add_binary({{0, 2}, {kLength, 1}});
  add_binary({{1, 3}, {1, 1}});
  add_binary({{2, 3}, {-1, 1}});
  add_binary({{0, 1, 2}, {1, 1, 1}});
  for (Index k = 1; k < kLength; ++k) add_binary({{0, 1}, {1, 1}});
  const Structure structure(model);
  Domain domain(structure);
  ConflictAnalysis analysis(domain);
  Budget budget;
  REQUIRE(domain.propagate(budget));
  domain.tighten(at_most(kSwitch + 1, 0));
  REQUIRE(domain.propagate(budget));
  domain.tighten(at_least(kSwitch, 1));
  REQUIRE_FALSE(domain.propagate(budget));

  REQUIRE(analysis.analyze(budget));
  CHECK(budget.spent() < Work{kLength} * kLength / 10);
  domain.undo(domain.end_of_level(analysis.return_level()));
  analysis.apply();
  CHECK(domain.upper(kSwitch) == 0);
  domain.undo(domain.end_of_level(0));
  REQUIRE(domain.propagate(budget));
  for (const Column j : {kY, kZ, kSwitch}) CHECK_FALSE(domain.is_fixed(j));
}

TEST_CASE("The implications that presolve hands on hold for every solution of its model") {
  Index found = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Model model =
        test::random_mip(random, {.binaries = 10, .continuous = seed % 3, .rows = 7});
    Budget budget;
    const Presolved presolved = presolve(model, {}, budget);
    if (presolved.implications.size() == 0) continue;
    found += presolved.implications.size();
    for (const std::vector<double>& point : test::enumerate(presolved.model).feasible_points) {
      REQUIRE(test::obeys(point, presolved.implications));
    }
  }
  CHECK(found > 100);
}
