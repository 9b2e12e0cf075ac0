#include "pump/pump.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "pump/pump_options.hpp"
#include "support/catch.hpp"
#include "support/dense_mip.hpp"
#include "support/random_mip.hpp"

namespace foothold::heuristics {
namespace {

using Point = std::vector<double>;
using Penalty = PumpOptions::Penalty;

/// A pump over all integers of a model, started from the relaxation's optimum.
struct Rig {
  Rig(mip::Model model, const PumpOptions& options, bool perturb, bool accepts = false)
      : problem(std::move(model)), simplex(problem.model().relaxation) {
    REQUIRE(simplex.solve(budget) == lp::Status::optimal);
    for (Column j = 0; j < problem.model().column_count(); ++j) {
      if (problem.model().is_integer(j)) integers.push_back(j);
    }
    PumpParts parts = make_parts(problem, options);
    if (!perturb) {
      parts.flip = nullptr;
      parts.restart = nullptr;
    }
    const auto acceptor = [this, accepts](std::span<const double> point, Budget& /*budget*/) {
      offered.emplace_back(point.begin(), point.end());
      return accepts;
    };
    const std::span<const double> vertex = simplex.values();  // Its work is charged lazily.
    pump.emplace(problem, simplex, std::move(parts), acceptor, Random(5));
    pump->start(integers, vertex, 70);
  }

  Problem problem;
  lp::Simplex simplex;
  Budget budget;
  std::vector<Column> integers;
  std::optional<Pump> pump;
  std::vector<Point> offered;
};

mip::Model larger_mip(Random& random) {
  return test::random_mip(random, {.binaries = 20, .generals = 10, .continuous = 3, .rows = 22});
}

/// Equations 12 to 15 of De Santis, Lucidi and Rinaldi (2010).
double phi(const PumpOptions& options, double t) {
  switch (options.penalty) {
    case Penalty::log: return std::log(t + options.epsilon);
    case Penalty::hyperbolic: return -std::pow(t + options.epsilon, -options.power);
    case Penalty::exponential: return 1 - std::exp(-options.exponential_alpha * t);
    case Penalty::logistic: return 1 / (1 + std::exp(-options.logistic_alpha * t));
    case Penalty::linear: break;
  }
  return t;
}

constexpr std::array kPenalties{Penalty::linear, Penalty::log, Penalty::hyperbolic,
                                Penalty::exponential, Penalty::logistic};

TEST_CASE("the weights are the slopes of the penalty") {
  Random random;
  const Problem problem(larger_mip(random));
  for (const Penalty penalty : kPenalties) {
    const PumpOptions options{.penalty = penalty, .power = 2, .logistic_alpha = 3};
    const auto slope = [&](double t) { return phi(options, t + 1e-6) - phi(options, t - 1e-6); };
    Distance distance = make_parts(problem, options).distance;
    distance.reweigh(std::vector<Column>{0, 1}, Point{0.1, 2.6}, Point{0, 3});
    CHECK(distance.weights()[0] == Approx(slope(0.1) / slope(0)));
    CHECK(distance.weights()[1] == Approx(slope(0.4) / slope(0)));
    CHECK(distance.weights()[2] == 0);
  }
}

TEST_CASE("without perturbation the merit function never rises") {
  for (const Penalty penalty : kPenalties) {
    const PumpOptions options{.threshold = PumpOptions::ThresholdKind::fixed, .penalty = penalty};
    Random random(2);
    int falls = 0;
    for (int trial = 0; trial < 60; ++trial) {
      Rig rig(larger_mip(random), options, false);
      const auto merit = [&](std::span<const double> x) {
        double sum = 0;
        for (const Column j : rig.integers) sum += phi(options, std::abs(x[j] - std::rint(x[j])));
        return sum;
      };
      double before = merit(rig.simplex.values());
      for (int round = 0; round < 6; ++round) {
        REQUIRE(rig.pump->step(rig.budget) == Pump::Step::projected);
        const double after = merit(rig.pump->point());
        REQUIRE(after <= before + 1e-6);
        falls += after < before - 1e-6 ? 1 : 0;
        before = after;
      }
    }
    CHECK(falls > 40);
  }
}

TEST_CASE("a rounding that is feasible is taken without a projection") {
  const mip::Model model =
      test::with_types(test::dense_lp({{5, 5}}, {1, 2}, {9}, {kInfinity}, {0, 0}, {1, 1}), "ii");
  Rig rig(model, {.threshold = PumpOptions::ThresholdKind::fixed}, true, true);
  CHECK(rig.pump->step(rig.budget) == Pump::Step::solved);
  CHECK(rig.offered == std::vector<Point>{{1, 1}});
  CHECK(rig.pump->iterations() == 0);
}

TEST_CASE("a flip leaves the cycle in which the bare pump stays") {
  // The relaxation gives x = 0.3, which rounds to 0 and projects back.
  const mip::Model model =
      test::with_types(test::dense_lp({{10}}, {1}, {3}, {kInfinity}, {0}, {1}), "i");
  for (const bool perturb : {false, true}) {
    Rig rig(model, {.threshold = PumpOptions::ThresholdKind::fixed}, perturb, true);
    CHECK(rig.pump->step(rig.budget) == Pump::Step::projected);
    CHECK(rig.pump->distance() == Approx(0.3));
    CHECK(rig.pump->step(rig.budget) == (perturb ? Pump::Step::solved : Pump::Step::projected));
  }
}

TEST_CASE("where propagation deduces nothing, the pump takes the same path with it") {
  // x₀ + x₁ + x₂ = u − v = 1.5 has no integer point, and the free u and v hide that.
  const mip::Model model = test::with_types(
      test::dense_lp({{1, 1, 1, -1, 1}, {0, 0, 0, 1, -1}}, {1, 2, 3, 0, 0}, {0, 1.5}, {0, 1.5},
                     {0, 0, 0, -kInfinity, -kInfinity}, {1, 1, 1, kInfinity, kInfinity}),
      "iiicc");
  Rig plain(model, {}, true);
  Rig propagating(model, {.rounding = PumpOptions::RoundingKind::propagation}, true);
  for (int round = 0; round < 30; ++round) {
    REQUIRE(plain.pump->step(plain.budget) == Pump::Step::projected);
    REQUIRE(propagating.pump->step(propagating.budget) == Pump::Step::projected);
    REQUIRE(std::ranges::equal(plain.pump->target(), propagating.pump->target()));
  }
}

TEST_CASE("a renewed pump repeats a new one, to the unit of work") {
  Random random(4);
  for (int trial = 0; trial < 20; ++trial) {
    Rig rig(larger_mip(random), {.objective_share = 1}, true);
    const auto pump_five_rounds = [&] {
      Budget budget;
      for (int round = 0; round < 5; ++round) rig.pump->step(budget);
      return std::pair(Point(rig.pump->point().begin(), rig.pump->point().end()), budget.spent());
    };
    const auto first = pump_five_rounds();
    rig.pump->renew(rig.simplex, make_parts(rig.problem, {.objective_share = 1}), Random(5));
    rig.pump->start(rig.integers, rig.simplex.values(), 70);
    const auto second = pump_five_rounds();
    CHECK(second.first == first.first);
    CHECK(second.second == first.second);
  }
}

TEST_CASE("an interrupted round goes on with the same target") {
  Random random(3);
  int interruptions = 0;
  for (int trial = 0; trial < 20; ++trial) {
    const mip::Model model = larger_mip(random);
    Rig whole(model, {}, true);
    Rig sliced(model, {}, true);
    REQUIRE(whole.pump->step(whole.budget) == Pump::Step::projected);
    for (Work work = 0;; work += 20, ++interruptions) {
      Budget slice = sliced.budget.slice(work);
      if (sliced.pump->step(slice) != Pump::Step::interrupted) break;
    }
    CHECK(sliced.pump->distance() == Approx(whole.pump->distance()).margin(1e-7));
  }
  CHECK(interruptions >= 20);
}

}  // namespace
}  // namespace foothold::heuristics
