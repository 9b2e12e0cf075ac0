// The tree against enumeration, on seeded random MIPs.
#include <cmath>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/random_mip.hpp"
#include "tree/tree.hpp"

using namespace foothold;
using namespace foothold::mip;
using test::Enumeration;

namespace {

TreeOptions random_parts(Random& random) {
  TreeOptions options;
  for (bool* part :
       {&options.presolve, &options.light_presolve, &options.presolved, &options.cuts,
        &options.restarts, &options.propagation, &options.reduced_cost_fixing, &options.proofs,
        &options.pseudocosts, &options.plunging, &options.rounding, &options.diving}) {
    *part = random.chance(0.5);
  }
  options.reliability = random.below(4);
  if (random.chance(0.2)) options.memory_limit = 0;
  return options;
}

/// How a run in slices of this much work disagrees with enumeration, or "" if it does not.
std::string disagreement(const Model& model, const Enumeration& truth, TreeOptions options,
                         Work slice) {
  const double tolerance = 1e-5 * (1 + std::abs(truth.objective));
  std::string fault;
  options.gap = {.relative = 0, .absolute = 0};
  Tree tree(model, options, [&](std::span<const double> point, Budget&) {
    fault += test::mip_feasibility_fault(model, point);
    return true;
  });
  if (truth.status == Enumeration::Status::optimal) tree.watch(truth.point);
  Budget budget({.work = 1'000'000'000});
  TreeStatus status = TreeStatus::interrupted;
  while (status == TreeStatus::interrupted && budget.remains()) {
    Budget part = budget.slice(slice);
    status = tree.run(part);
    if (tree.bound() > truth.objective + (truth.point.empty() ? 0 : tolerance)) return "bound";
  }
  fault += tree.first_fault();
  if (!fault.empty()) return fault;
  switch (truth.status) {
    case Enumeration::Status::infeasible: return status == TreeStatus::infeasible ? "" : "status";
    case Enumeration::Status::unbounded:
      return status == TreeStatus::unbounded && !tree.best_point().empty() ? "" : "status";
    case Enumeration::Status::optimal: break;
  }
  if (status != TreeStatus::optimal) return "status";
  const double objective = model.relaxation.objective(tree.best_point());
  const bool agrees = std::abs(objective - truth.objective) <= tolerance &&
                      objective == tree.objective() && tree.bound() == objective;
  return agrees ? "" : "objective";
}

void compare_with_enumeration(int first_seed, int count, bool with_disjunctions) {
  std::vector<int> outcomes(3);
  for (int seed = first_seed; seed < first_seed + count; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Model model = test::random_mip(random, test::random_mip_shape(random, with_disjunctions));
    const Enumeration truth = test::enumerate(model);
    ++outcomes[static_cast<int>(truth.status)];
    for (int variant = 0; variant < 4; ++variant) {
      CAPTURE(variant);
      const TreeOptions options{.presolve = variant % 2 == 0, .cuts = variant < 2};
      REQUIRE_THAT(disagreement(model, truth, options, kUnlimitedWork),
                   Catch::Matchers::Equals(""));
    }
    REQUIRE_THAT(disagreement(model, truth, TreeOptions::plain(), kUnlimitedWork),
                 Catch::Matchers::Equals(""));
    const TreeOptions options = random_parts(random);
    REQUIRE_THAT(disagreement(model, truth, options, random.between(1, 500)),
                 Catch::Matchers::Equals(""));
  }
  for (const int outcome : outcomes) CHECK(outcome > 0);
}

}  // namespace

TEST_CASE("The tree agrees with enumeration") { compare_with_enumeration(0, 2000, false); }

TEST_CASE("The tree agrees with enumeration on models with disjunctions") {
  compare_with_enumeration(0, 1500, true);
}

// Too large to enumerate, but large enough for proofs, restarts and a real tree. Plain
// branch-and-bound, which the tests above vouch for, gives the truth.
TEST_CASE("The parts of the tree agree with plain branch-and-bound on larger models") {
  for (int seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Index disjunctions = seed % 3 == 0 ? 2 : 0;
    const Model model = test::random_mip(random, {.binaries = 30,
                                                  .generals = random.below(8),
                                                  .continuous = seed % 2 == 0 ? 6 : 0,
                                                  .rows = random.between(10, 25),
                                                  .integral_costs = random.chance(0.5),
                                                  .ordered_sets = disjunctions,
                                                  .semi_continuous = disjunctions,
                                                  .indicators = 2 * disjunctions});
    TreeOptions plain = TreeOptions::plain();
    plain.gap.relative = 0;
    Tree tree(model, plain);
    Budget budget;
    REQUIRE(tree.run(budget) == TreeStatus::optimal);
    const Enumeration truth{Enumeration::Status::optimal,
                            tree.objective(),
                            {tree.best_point().begin(), tree.best_point().end()},
                            {}};
    REQUIRE_THAT(disagreement(model, truth, {}, kUnlimitedWork), Catch::Matchers::Equals(""));
    REQUIRE_THAT(disagreement(model, truth, {.presolve = false, .cuts = false}, 2000),
                 Catch::Matchers::Equals(""));
    REQUIRE_THAT(disagreement(model, truth, random_parts(random), kUnlimitedWork),
                 Catch::Matchers::Equals(""));
  }
}
