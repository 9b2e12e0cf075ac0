// Models whose numbers invite a false verdict. Their answers come from exact arithmetic or
// enumeration.
#include <cmath>
#include <optional>

#include "foothold/heuristics/solve.hpp"
#include "foothold/io/model_file.hpp"
#include "foothold/lp/solve.hpp"
#include "foothold/mip/model_builder.hpp"
#include "foothold/mip/verifier.hpp"
#include "support/catch.hpp"

namespace foothold::test {
namespace {

#if defined(NDEBUG) && !defined(FOOTHOLD_EMULATED)
constexpr int kFaultSeeds = 10;
#else
constexpr int kFaultSeeds = 1;
#endif

constexpr double kMinimaxOptimum = 0.0803744;

mip::Model fault_model(const std::string& name) {
  return io::read_model(FOOTHOLD_SOURCE_DIR "/tests/tools/faults/" + name + ".lp");
}

/// The default and the tree, with and without presolve, on one thread and two, for each seed.
std::vector<Options> varied_options(int seeds) {
  std::vector<Options> all;
  for (int k = 0; k < 8 * seeds; ++k) {
    Options options{.gap = 0, .threads = 1 + k % 2, .presolve = k % 4 < 2};
    options.seed = k / 8;
    if (k % 8 >= 4) options.heuristics = {"tree"};
    all.push_back(options);
  }
  return all;
}

TEST_CASE("Models with treacherous numbers get their exact optimum") {
  const auto [name, optimum] = GENERATE(table<std::string, double>({
      {"big-m-schedule", 634.1},
      {"big-m-with-a-margin", 11},
      {"cancelling-objective", 1.68},
      {"cancelling-row", 5.96},
      {"chained-factors", 1e18},
      {"costly-shedding", 26147.2977351},
      {"dominated-by-a-penalty", 0.00475333},
      {"gates-beside-a-lattice", -442.3125},
      {"gates-on-fractions", -10},
      {"large-constant", 1e12 + 2320},
      {"large-integers", 1754289429.55},
      {"long-integers-behind-gates", -1e12 - 537},
      {"longest-integers-behind-gates", -1e16 - 6},
      {"minimax-fit", kMinimaxOptimum},
      {"rare-exit-probabilities", 0.5011326290815327},
      {"regression-gains-by-tolerance", 418.112214492},
      {"small-costs", 0.0340994962},
      {"small-unit-costs", 28},
      {"tiny-profits-beside-a-penalty", 0.0014066},
      {"trace-demand-and-a-closed-gate", 2.0000003},
      {"trace-demand-needs-a-switch", 8},
  }));
  const mip::Model model = fault_model(name);
  const double margin =
      1e-6 + 1e-12 * std::abs(optimum - model.in_own_sense(model.relaxation.offset));
  const std::string shown = name;
  for (const Options& options : varied_options(kFaultSeeds)) {
    CAPTURE(shown, options.seed, options.threads, options.presolve, options.heuristics);
    const Result result = solve(model, options, {.work = 10'000'000'000});
    REQUIRE(result.status == SolveStatus::optimal);
    CHECK(mip::verify(model, result.point).feasible());
    CHECK(result.objective.value_or(kInfinity) == Approx(optimum).epsilon(0).margin(margin));
    CHECK(result.bound == Approx(optimum).epsilon(0).margin(2 * margin));
  }
}

TEST_CASE("A model that is missed by little more than the tolerance is infeasible") {
  const mip::Model model = fault_model(GENERATE("misses-by-1e-5", "misses-by-5e-6"));
  for (const Options& options : varied_options(kFaultSeeds)) {
    CAPTURE(options.seed, options.threads, options.presolve, options.heuristics);
    CHECK(solve(model, options, {.work = 1'000'000'000}).status == SolveStatus::infeasible);
  }
}

TEST_CASE("Rounded data give the answer that was meant, whatever the flags") {
  const auto [name, optimum] = GENERATE(table<std::string, double>({
      {"inexact-blend", 32.8143},
      {"inexact-beside-a-trace-demand", 8},
      {"sevenths", 106},
      {"thirds", 12},
  }));
  const mip::Model model = fault_model(name);
  const std::string shown = name;
  for (Options options : varied_options(kFaultSeeds)) {
    CAPTURE(shown, options.seed, options.threads, options.presolve, options.heuristics);
    options.deterministic = options.seed % 2 == 0;
    const Result result = solve(model, options, {.work = 1'000'000'000});
    REQUIRE(result.status == SolveStatus::optimal);
    CHECK(mip::verify(model, result.point).feasible());
    CHECK(result.objective.value_or(kInfinity) == Approx(optimum).epsilon(1e-5));
  }
}

TEST_CASE("No demand passes a gate whose big M is in its side") {
  const double big_m = GENERATE(1e3, 1e6, 1e9);
  const double demand = GENERATE(5e-7, 2e-8, 3e-10);
  mip::ModelBuilder builder;
  std::vector<Entry> flows;
  for (int gates = GENERATE(1, 2); gates > 0; --gates) {
    const Column closed = builder.add_column({.cost = -100, .upper = 1, .integer = true});
    flows.push_back({builder.add_column({.cost = 1}), 1});
    builder.add_row({{closed, big_m}, {closed + 1, 1}}, {.upper = big_m});
  }
  builder.add_row(flows, {.lower = demand});
  for (const Options& options : varied_options(1)) {
    CAPTURE(big_m, demand, flows.size(), options.presolve, options.heuristics);
    const Result result = solve(builder.model(), options);
    CHECK(result.status == SolveStatus::optimal);
    CHECK(result.objective.value_or(1) == Approx(-100 * (size_of(flows) - 1)).margin(1e-6));
  }
}

TEST_CASE("Leaves that hold only to the last digits of doubles are decided") {
  const mip::Model model = fault_model("rounded-blend");
  for (const Options& options : varied_options(kFaultSeeds)) {
    const Result result = solve(model, options, {.work = 1'000'000'000});
    REQUIRE(result.status == SolveStatus::optimal);
    CHECK(mip::verify(model, result.point).feasible());
    // The equations have one exact solution, x = (1/3, 1/3, 1/3, 2e-8, 1e-7), with all five
    // switches on. Its last two entries are within the tolerance of 0, and their switches cost 9.
    const std::vector<double>& x = result.point;
    for (const Column j : {0, 2, 4}) CHECK(x[j] == Approx(1.0 / 3).margin(1e-5));
    CHECK(*result.objective == Approx(73 + 4 * x[7] + 5 * x[9]).margin(1e-4));
    CHECK(result.bound == Approx(*result.objective).margin(1e-5));
    CHECK(result.bound <= 81.9999985419);
  }
}

TEST_CASE("The least number with given remainders is never ruled out") {
  const auto [name, optimum] = GENERATE(table<std::string, double>({
      {"remainders-3", 7953298},
      {"remainders-24", 1420809},
      {"remainders-34", 250892},
      {"remainders-bounded", 2650057},
      {"remainders-unbounded-above", 2650057},
  }));
  const mip::Model model = fault_model(name);
  const std::string shown = name;
  for (const Options& options : varied_options(kFaultSeeds)) {
    CAPTURE(shown, options.seed, options.threads, options.presolve, options.heuristics);
    const Result result = solve(model, options, {.work = 20'000'000});
    CHECK(result.bound <= optimum);
    CHECK(result.objective.value_or(kInfinity) >= optimum);
    const SolveStatus unproved = result.objective ? SolveStatus::feasible : SolveStatus::unknown;
    CHECK(result.status == (result.objective == result.bound ? SolveStatus::optimal : unproved));
  }
  if (kFaultSeeds == 1 || name == "remainders-unbounded-above") return;
  const Result result = solve(model, {.gap = 0}, {.work = 100'000'000'000});
  CHECK(result.status == SolveStatus::optimal);
  CHECK(result.objective == optimum);
}

TEST_CASE("Each LP method finds the optimum of an ill-conditioned fit") {
  const lp::Method method =
      GENERATE(lp::Method::automatic, lp::Method::dual, lp::Method::primal, lp::Method::interior);
  Budget budget;
  const lp::Solution solution =
      lp::solve(fault_model("minimax-fit").relaxation,
                {.method = method, .presolve = GENERATE(true, false), .simplex = {}}, budget);
  CHECK(solution.status == lp::Status::optimal);
  CHECK(solution.objective == Approx(kMinimaxOptimum).epsilon(0).margin(1e-6));
}

}  // namespace
}  // namespace foothold::test
