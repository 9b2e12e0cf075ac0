#include "foothold/heuristics/repair.hpp"

#include <bit>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include "heuristics/line_search/search_rig.hpp"
#include "heuristics/soundness.hpp"
#include "local_branching/elastic_model.hpp"
#include "local_branching/row_walk.hpp"
#include "support/catch.hpp"
#include "support/dense_mip.hpp"
#include "support/errors.hpp"
#include "support/random_mip.hpp"
#include "support/scratch.hpp"

namespace foothold {
namespace {

using test::Enumeration;

mip::Model without(mip::Model model, const std::vector<Row>& rows) {
  for (const Row i : rows) {
    model.relaxation.row_lower[i] = -kInfinity;
    model.relaxation.row_upper[i] = kInfinity;
  }
  return model;
}

bool is_feasible(const mip::Model& model) {
  return test::enumerate(model).status != Enumeration::Status::infeasible;
}

/// By trying every set of this size.
bool can_drop(const mip::Model& model, int count) {
  for (unsigned set = 0; set < 1U << model.row_count(); ++set) {
    if (std::popcount(set) != count) continue;
    std::vector<Row> rows;
    for (Row i = 0; i < model.row_count(); ++i) {
      if ((set >> i & 1U) != 0) rows.push_back(i);
    }
    if (is_feasible(without(model, rows))) return true;
  }
  return false;
}

/// Shifting rows at random makes several conflicts.
mip::Model conflicting_mip(Random& random, int trial) {
  mip::Model model = test::random_mip(random, {.binaries = 4,
                                               .generals = 1,
                                               .continuous = trial % 3,
                                               .rows = 8,
                                               .unbounded_share = 0.5,
                                               .ordered_sets = trial % 5 == 0 ? 1 : 0});
  for (Row i = 0; i < model.row_count(); ++i) {
    const double shift = std::rint(8 * random.uniform() - 4);
    model.relaxation.row_lower[i] += shift;
    model.relaxation.row_upper[i] += shift;
  }
  return model;
}

TEST_CASE("the dropped rows are as few as enumeration finds") {
  Random random(4);
  int several = 0;
  for (int trial = 0; trial < 200; ++trial) {
    CAPTURE(trial);
    const mip::Model model = conflicting_mip(random, trial);
    Budget budget;
    const RepairResult result = repair(model, {}, budget);
    REQUIRE(result.point);
    CHECK(test::mip_feasibility_fault(without(model, result.dropped_rows), *result.point).empty());
    const int count = size_of(result.dropped_rows);
    CHECK(result.status == (count == 0 ? SolveStatus::feasible : SolveStatus::infeasible));
    if (count > 0) CHECK_FALSE(can_drop(model, count - 1));
    if (count > 2) ++several;
  }
  CHECK(several >= 10);
}

RepairOptions random_terms(const mip::Model& model, Random& random) {
  RepairOptions options;
  const double unit = random.chance(0.5) ? 1e-7 : 0.3;
  for (Row i = 0; i < model.row_count(); ++i) {
    if (random.chance(0.25)) options.keep.push_back(i);
    options.weights.push_back(unit * random.uniform(1, 9));
  }
  return options;
}

/// Checks the point, the kept rows and the violations, and returns the cost that they give.
double checked_cost(const mip::Model& model, const RepairOptions& options,
                    const RepairResult& result) {
  const std::vector<double> point = result.point.value_or(std::vector<double>());
  REQUIRE(size_of(point) == model.column_count());
  CHECK(test::mip_feasibility_fault(without(model, result.dropped_rows), point).empty());
  REQUIRE(result.violations.size() == result.dropped_rows.size());
  const std::vector<double> activities = model.relaxation.activities(point);
  double cost = 0;
  for (Index k = 0; k < size_of(result.dropped_rows); ++k) {
    const Row i = result.dropped_rows[k];
    const double miss = result.violations[k];
    CHECK(std::ranges::count(options.keep, i) == 0);
    CHECK(miss == activities[i] -
                      (miss < 0 ? model.relaxation.row_lower[i] : model.relaxation.row_upper[i]));
    cost += options.weights[i] * (options.measure == RepairMeasure::count ? 1 : std::abs(miss));
  }
  CHECK(std::abs(result.cost - cost) <= 1e-12 * cost);
  CHECK(result.status == (cost == 0 ? SolveStatus::feasible : SolveStatus::infeasible));
  return cost;
}

/// By trying every set of rows that are not kept.
double least_weight(const mip::Model& model, const RepairOptions& options) {
  double least = kInfinity;
  for (unsigned set = 0; set < 1U << model.row_count(); ++set) {
    std::vector<Row> rows;
    double weight = 0;
    for (Row i = 0; i < model.row_count(); ++i) {
      if ((set >> i & 1U) == 0) continue;
      rows.push_back(i);
      weight += std::ranges::count(options.keep, i) > 0 ? kInfinity : options.weights[i];
    }
    if (weight < least && is_feasible(without(model, rows))) least = weight;
  }
  return least;
}

/// By enumeration, with two slacks in each row that is not kept.
double least_amount(mip::Model model, const RepairOptions& options) {
  const double unit = options.weights.front();
  std::ranges::fill(model.relaxation.cost, 0.0);
  model.relaxation.offset = 0;
  for (Row i = 0; i < model.row_count(); ++i) {
    if (std::ranges::count(options.keep, i) > 0) continue;
    for (const double sign : {1.0, -1.0}) {
      model.relaxation.add_column(options.weights[i] / unit, 0, kInfinity,
                                  SparseVector{{i}, {sign}}.view());
      model.column_types.push_back(mip::ColumnType::continuous);
    }
  }
  return unit * test::enumerate(model).objective;
}

TEST_CASE("with kept rows and weights, the cost is as low as enumeration finds") {
  const auto measure = GENERATE(RepairMeasure::count, RepairMeasure::amount);
  Random random(6);
  int impossible = 0;
  int several = 0;
  for (int trial = 0; trial < 80; ++trial) {
    CAPTURE(measure, trial);
    const mip::Model model = conflicting_mip(random, trial);
    RepairOptions options = random_terms(model, random);
    options.measure = measure;
    const double least = measure == RepairMeasure::count ? least_weight(model, options)
                                                         : least_amount(model, options);
    Budget budget;
    const RepairResult result = repair(model, options, budget);
    CHECK(result.impossible == (least == kInfinity));
    if (result.impossible) {
      CHECK((result.status == SolveStatus::infeasible && !result.point));
      ++impossible;
      continue;
    }
    CHECK(std::abs(checked_cost(model, options, result) - least) <= 1e-4 * least + 1e-15);
    if (measure == RepairMeasure::amount) CHECK(result.minimal);
    several += result.dropped_rows.size() > 1 ? 1 : 0;
  }
  CHECK(impossible >= 5);
  CHECK(several >= 10);
}

TEST_CASE("a row with crossed bounds is missed by the least amount half-way between them") {
  mip::Model model;
  model.relaxation.add_row(5, 1);
  model.relaxation.add_column(0, 0, 9, SparseVector{{0}, {1}}.view());
  model.column_types = {mip::ColumnType::continuous};
  Budget budget;
  const RepairResult result = repair(model, {.measure = RepairMeasure::amount}, budget);
  CHECK((result.status == SolveStatus::infeasible && result.minimal));
  CHECK(result.cost == 2);
  CHECK(repair(model, {.keep = {0}}, budget).impossible);
  CHECK(repair(model, {.keep = {0}, .measure = RepairMeasure::amount}, budget).impossible);
}

TEST_CASE("repair names what is wrong with the rows to keep and the weights") {
  Random random(7);
  const mip::Model model = test::random_mip(random, {.rows = 2});
  const auto error = [&](const RepairOptions& options) {
    Budget budget;
    return test::error_of([&] { static_cast<void>(repair(model, options, budget)); });
  };
  CHECK(error({.keep = {2}}) == "keep refers to row 2, but there are 2 rows");
  CHECK(error({.weights = {1}}) == "weights has size 1, but there are 2 rows");
  for (const double weight : {0.0, -1.0, kInfinity, std::nan("")}) {
    CHECK(error({.weights = {1, weight}}) ==
          "the weight of row " + model.row_name(1) + " must be positive and finite");
  }
  CHECK(test::mentions(error({.weights = {1, 1e13}}), "keep the row instead"));
}

TEST_CASE("at any limit the point satisfies the remaining rows, and the run repeats") {
  Random random(5);
  for (int trial = 1; trial < 40; ++trial) {
    CAPTURE(trial);
    const mip::Model model = conflicting_mip(random, 5 * trial + 1);
    Budget budget({.work = 100 * trial * trial});
    Budget again(budget.limits());
    const RepairResult result = repair(model, {}, budget);
    REQUIRE(result.point);
    CHECK(test::mip_feasibility_fault(without(model, result.dropped_rows), *result.point).empty());
    if (result.dropped_rows.empty()) {
      CHECK(result.status == SolveStatus::feasible);
    } else if (result.status == SolveStatus::infeasible) {
      CHECK_FALSE(is_feasible(model));
    } else {
      CHECK(result.status == SolveStatus::unknown);
      CHECK_FALSE(budget.remains());
    }
    CHECK(repair(model, {}, again).point == result.point);
  }
}

TEST_CASE("both walks keep bounds and integrality, and mend most of what can be mended") {
  const auto walk = GENERATE(&heuristics::walk_rows, &heuristics::anneal_rows);
  Random random(8);
  std::size_t before = 0;
  std::size_t after = 0;
  for (int trial = 0; trial < 30; ++trial) {
    const mip::Model model = test::random_mip(random, {.binaries = 30, .generals = 5, .rows = 20});
    const auto start = heuristics::rounded(model, std::vector<double>(model.column_count()));
    Budget budget({.work = 20'000'000});
    const std::vector<double> point =
        walk(model, std::vector(model.row_count(), 1.0), start, random, budget);
    std::vector<Row> rows;
    for (const auto& excess : heuristics::violations(model, point)) rows.push_back(excess.row);
    CHECK(test::mip_feasibility_fault(without(model, rows), point).empty());
    before += heuristics::violations(model, start).size();
    after += rows.size();
  }
  CHECK(2 * after < before);
}

TEST_CASE("annealing leaves one violated row in each odd cycle") {
  // Neighbours must differ, in 20 cycles of five binaries. That can hold for four pairs of each.
  constexpr Index kLength = 5;
  constexpr Index kCycles = 20;
  const std::vector<double> zeros(std::size_t{kLength} * kCycles, 0);
  const std::vector<double> ones(zeros.size(), 1);
  std::vector rows(zeros.size(), zeros);
  for (Row i = 0; i < size_of(rows); ++i) {
    rows[i][i] = rows[i][i - i % kLength + (i + 1) % kLength] = 1;
  }
  const mip::Model model = test::with_types(test::dense_lp(rows, zeros, ones, ones, zeros, ones),
                                            std::string(zeros.size(), 'i'));
  Random random(9);
  Budget budget({.work = 100'000'000});
  const std::vector<double> point =
      heuristics::anneal_rows(model, std::vector(model.row_count(), 1.0), zeros, random, budget);
  CHECK(size_of(heuristics::violations(model, point)) == kCycles);
}

TEST_CASE("crossed rows are dropped, crossed columns named, and a bad start refused") {
  Random random(6);
  mip::Model model = test::random_mip(random, {});
  model.relaxation.row_lower[2] = 1;
  model.relaxation.row_upper[2] = 0;
  Budget budget;
  const RepairResult row = repair(model, {}, budget);
  CHECK(row.status == SolveStatus::infeasible);
  CHECK(row.dropped_rows == std::vector<Row>{2});

  model.relaxation.column_lower[1] = 3;
  model.relaxation.column_upper[1] = 2;
  const RepairResult column = repair(model, {}, budget);
  CHECK(column.status == SolveStatus::infeasible);
  CHECK(column.crossed_columns == std::vector<Column>{1});
  CHECK_FALSE(column.point);

  RepairOptions options;
  options.start.add(model.column_count(), 0);
  CHECK_THROWS_AS(repair(model, options, budget), std::invalid_argument);
}

TEST_CASE("the heuristic finds a solution if there is one, and claims nothing false") {
  const std::string artificials = GENERATE("binary", "big-m");
  const std::string rounds = GENERATE("0", "10");
  Random random(7);
  int repaired = 0;
  for (int trial = 0; trial < 150; ++trial) {
    CAPTURE(artificials, rounds, trial);
    mip::Model model = test::random_mip(random, test::random_mip_shape(random, trial % 3 == 0));
    if (trial % 5 == 0) model.set_sense(mip::Sense::maximize);
    const Enumeration truth = test::enumerate(model);
    const test::RecordedSolve run(
        model, test::only({"repair"}, trial % 4 == 0,
                          {{"repair.artificials", artificials}, {"repair.pump-rounds", rounds}}));
    test::require_true_claims(model, truth, run);
    if (truth.status == Enumeration::Status::infeasible) {
      CHECK_FALSE(run.result.objective);
      if (artificials == "binary") CHECK(run.result.status == SolveStatus::infeasible);
    } else if (artificials == "binary" || truth.status == Enumeration::Status::optimal) {
      REQUIRE(run.result.objective);
      CHECK(test::mip_feasibility_fault(model, run.result.point).empty());
    }
    if (test::mentions(run.log, "repair: found a solution")) ++repaired;
  }
  if (rounds == "0") CHECK(repaired >= 10);
}

/// Exactly half of 12 binaries are one, and the first are the cheapest.
mip::Model half_of_twelve() {
  std::vector<double> cost(12);
  std::iota(cost.begin(), cost.end(), 1);
  const std::vector<double> ones(12, 1);
  return test::with_types(test::dense_lp({ones}, cost, {6}, {6}, std::vector(12, 0.0), ones),
                          std::string(12, 'i'));
}

/// The last seven are one, which is one too many.
SparseVector last_seven() {
  SparseVector start;
  for (Column j = 0; j < 12; ++j) start.add(j, j >= 5 ? 1 : 0);
  return start;
}

TEST_CASE("the heuristic mends the caller's start within the first neighbourhood") {
  const std::string artificials = GENERATE("binary", "big-m");
  test::SearchRig rig(half_of_twelve());
  rig.options.start = last_seven();
  REQUIRE(rig.run(
      "repair",
      {{"artificials", artificials}, {"radius", "2"}, {"form", "symmetric"}, {"pull", "0"}}));
  REQUIRE(rig.pool.has_incumbent());
  CHECK(test::mentions(rig.log, "the point violates 1 rows"));
  // Within two flips, only a one can have gone; the relaxation's optimum is eleven flips away.
  const std::vector<double>& point = rig.points.back();
  CHECK(std::accumulate(point.begin() + 5, point.end(), 0.0) == 6);
  CHECK(test::mip_feasibility_fault(rig.model, point).empty());
}

TEST_CASE("the command's solution is the one next to the start") {
  RepairOptions options;
  options.start = last_seven();
  Budget budget;
  const RepairResult result = repair(half_of_twelve(), options, budget);
  REQUIRE(result.status == SolveStatus::feasible);
  CHECK(std::accumulate(result.point->begin(), result.point->begin() + 5, 0.0) == 0);
  CHECK(std::accumulate(result.point->begin() + 5, result.point->end(), 0.0) == 6);
}

TEST_CASE("from any start, whole or partial, the heuristic agrees with enumeration") {
  Random random(10);
  for (int trial = 0; trial < 100; ++trial) {
    CAPTURE(trial);
    test::SearchRig rig(test::random_mip(random, test::random_mip_shape(random, trial % 3 == 0)));
    for (Column j = 0; j < rig.model.column_count(); ++j) {
      if (j == 0 || trial % 2 == 0 || random.chance(0.5)) {
        rig.options.start.add(j, random.uniform(-3, 6));
      }
    }
    const Enumeration truth = test::enumerate(rig.model);
    std::vector<Setting> settings{{"radius", std::to_string(1 + trial % 4)}};
    if (trial % 5 == 0) settings.push_back({"pull", "0"});
    REQUIRE(rig.run("repair", settings, 2000));
    CHECK(rig.fault(truth).empty());
    CHECK(rig.pool.has_incumbent() == (truth.status != Enumeration::Status::infeasible));
  }
}

}  // namespace
}  // namespace foothold
