#include "portfolio/schedule.hpp"

#include "heuristics/recorded_solve.hpp"
#include "support/catch.hpp"
#include "support/dense_mip.hpp"
#include "support/random_mip.hpp"

namespace foothold::heuristics {
namespace {

struct Run {
  /// The heuristics search `searched`, while the pool holds their points to `original`.
  Run(const mip::Model& original, const mip::Model& searched, const Options& options) {
    Reporter reporter(options);
    SolutionPool pool(original, options, reporter);
    Budget budget({.work = 5'000'000});
    Ledger ledger;
    const Problem problem(searched);
    run_heuristics(
        {original, Catalog(options), options, pool, reporter, ledger},
        [&](Budget&) { return &problem; }, /*has_opening=*/false, budget);
    result = pool.result();
  }

  Result result;
};

TEST_CASE("points that the pool rejects lead to no false claim") {
  const std::vector<Setting> short_stages{{"pump.binary-rounds", "10"},
                                          {"pump.integer-rounds", "10"}};
  int misleading_models = 0;
  for (int seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const mip::Model model = test::random_mip(random, {});
    const double optimum = test::enumerate(model).objective;
    // Losing rows is how a presolve that rounds badly looks from outside.
    mip::Model loose = model;
    for (const Row i : {0, 1}) {
      loose.relaxation.row_lower[i] = -kInfinity;
      loose.relaxation.row_upper[i] = kInfinity;
    }
    const Run run(model, loose, test::only({seed % 2 == 0 ? "tree" : "pump"}, false, short_stages));
    const Result& result = run.result;
    misleading_models += test::enumerate(loose).objective < optimum - 1e-5 ? 1 : 0;
    const SolveStatus unproved = result.objective ? SolveStatus::feasible : SolveStatus::unknown;
    CHECK(result.status == (result.bound >= result.objective.value_or(kInfinity) - 1e-6
                                ? SolveStatus::optimal
                                : unproved));
    CHECK(result.bound <= optimum + 1e-6);
    if (result.objective) CHECK(test::mip_feasibility_fault(model, result.point).empty());
    if (result.status == SolveStatus::optimal) CHECK(*result.objective <= optimum + 1e-5);
  }
  CHECK(misleading_models > 30);
}

TEST_CASE("the pump begins at a start that has led to no solution") {
  const mip::Model model =
      test::with_types(test::dense_lp({{2, 2}}, {1, 2}, {3}, {kInfinity}, {0, 0}, {9, 9}), "ii");
  Options options = test::only({"pump"}, false, {{"pump.threshold", "fixed"}});
  CHECK(Run(model, model, options).result.point == std::vector<double>{2, 0});
  options.start.add(1, 7);
  CHECK(Run(model, model, options).result.point == std::vector<double>{2, 7});
}

}  // namespace
}  // namespace foothold::heuristics
