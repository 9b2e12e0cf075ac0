#include <algorithm>

#include "foothold/lp/solve.hpp"
#include "heuristics/soundness.hpp"
#include "portfolio/catalog.hpp"

namespace foothold::heuristics {
namespace {

TEST_CASE("the first-order member leaves a guide near the relaxation's optimum, and no proof") {
  for (int seed = 0; seed < 5; ++seed) {
    CAPTURE(seed);
    const mip::Model model = test::larger_mip(seed);
    const Options options;
    const Problem problem(model);
    Reporter reporter(options);
    SolutionPool pool(model, options, reporter);
    Archive archive(problem, pool);
    RootRelaxation relaxation(problem, pool, archive, reporter, options.seed);
    Budget budget;
    const Catalog catalog(options);
    const auto member = std::ranges::find(catalog.plan(), "first-order", &Member::name)
                            ->make({problem, relaxation, pool, archive, reporter, options,
                                    kUnlimitedWork, "first-order"});
    REQUIRE(member->run(budget) == Heuristic::Progress::finished);

    const Archive::Guide guide = archive.guide();
    REQUIRE(guide.point != nullptr);
    CHECK_FALSE(guide.is_exact);
    CHECK(pool.bound() == -kInfinity);
    const lp::Solution vertex = lp::solve(model.relaxation, {}, budget);
    CHECK(model.relaxation.objective(*guide.point) ==
          Approx(vertex.objective).epsilon(1e-3).margin(1e-3));
  }
}

}  // namespace
}  // namespace foothold::heuristics
