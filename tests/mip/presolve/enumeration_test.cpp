#include "agreement.hpp"
#include "presolve/mip_rules.hpp"
#include "support/catch.hpp"
#include "support/dense_mip.hpp"

namespace foothold::test {
namespace {

using Catch::Matchers::Equals;

constexpr int kSeeds = 1500;

TEST_CASE("presolve agrees with enumeration") {
  for (int seed = 0; seed < kSeeds; ++seed) {
    Random random(seed);
    mip::PresolveOptions options = only_rules(mip::presolve_rule_names());
    options.light = random.chance(0.2);
    Budget budget({.work = random.chance(0.1) ? random.below(5000) : kUnlimitedWork});
    CAPTURE(seed);
    REQUIRE_THAT(disagreement(any_mip(random, seed), options, budget), Equals(""));
  }
}

TEST_CASE("any choice of rules agrees with enumeration") {
  for (int seed = 0; seed < kSeeds; ++seed) {
    Random random(seed, 1);
    std::vector<std::string_view> names;
    for (const std::string_view name : mip::presolve_rule_names()) {
      if (random.chance(0.35)) names.push_back(name);
    }
    Budget budget;
    CAPTURE(seed, names);
    REQUIRE_THAT(disagreement(any_mip(random, seed), only_rules(names), budget), Equals(""));
  }
}

TEST_CASE("a known optimum names the rule that loses it") {
  // One of two columns must be one; the second is the optimum unless the costs are equal.
  const auto fault_of = [](double first_cost, bool dual) {
    const mip::Model model =
        with_types(dense_lp({{1, 1}}, {first_cost, 1}, {1}, {1}, {0, 0}, {1, 1}), "ii");
    const presolving::Rule rule{.name = "rash",
                                .sweep = [](const presolving::Problem&,
                                            presolving::Reducer& reducer) { reducer.fix(1, 0); },
                                .most_sweeps = 1,
                                .dual = dual};
    const std::vector<double> optimum{0, 1};
    mip::PresolveOptions options = only_rules({});
    options.known_optimum = optimum;
    Budget budget;
    return mip::presolve(model, {&rule, 1}, options, budget).fault;
  };
  CHECK(fault_of(2, true) == "rash");
  CHECK(fault_of(1, false) == "rash");
  CHECK(fault_of(1, true).empty());
}

}  // namespace
}  // namespace foothold::test
