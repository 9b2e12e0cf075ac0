#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "brkga/block_fixing.hpp"
#include "brkga/decoder.hpp"
#include "brkga/neighbourhood.hpp"
#include "brkga/seeding.hpp"
#include "heuristics/soundness.hpp"
#include "support/catch.hpp"
#include "support/dense_mip.hpp"
#include "support/random_mip.hpp"

namespace foothold::heuristics::brkga {
namespace {

using Point = std::vector<double>;
using Columns = std::vector<Column>;

struct Rig {
  explicit Rig(mip::Model model) : problem(std::move(model)), root(problem.model().relaxation) {
    Budget budget;
    REQUIRE(root.solve(budget) == lp::Status::optimal);
    genes = genes_of(problem.model(), root.values());
  }

  Problem problem;
  lp::Simplex root;
  std::vector<Gene> genes;
};

mip::Model binary_model(const std::vector<Point>& rows, const Point& lower, const Point& upper) {
  const std::size_t n = rows[0].size();
  return test::with_types(
      test::dense_lp(rows, Point(n, -1), lower, upper, Point(n, 0), Point(n, 1)),
      std::string(n, 'i'));
}

/// Equations with large coefficients, which the pump seldom meets.
mip::Model market_split(Index rows, Index columns) {
  Random random(3);
  std::vector<Point> matrix(rows, Point(columns));
  Point sides(rows);
  for (Row i = 0; i < rows; ++i) {
    for (Column j = 0; j < columns; ++j) {
      matrix[i][j] = random.between(1, 99);
      if (j % 2 == 0) sides[i] += matrix[i][j];
    }
  }
  return binary_model(matrix, sides, sides);
}

std::vector<Vote> unanimous(const Point& values) {
  std::vector<Vote> votes(values.size());
  for (Column j = 0; j < size_of(values); ++j) votes[j] = {j, values[j], 1, 0, 0};
  return votes;
}

std::vector<Individual> evolve(const Rig& rig, const BrkgaOptions& options, std::uint64_t seed,
                               int threads) {
  Population population(rig.genes, {}, options, seed);
  Budget budget;
  Decoder decoder(rig.problem, rig.root, rig.genes, options, threads);
  for (double best = kInfinity;; population.breed()) {
    decoder.begin(population);
    while (!decoder.finished()) {
      Budget slice = budget.slice(Work{100'000} * threads);
      decoder.advance(slice);
    }
    population.rank();
    CHECK(population.all()[0].fitness <= best);
    best = population.all()[0].fitness;
    if (population.generation() == 3) return {population.all().begin(), population.all().end()};
  }
}

TEST_CASE("one thread and two give the same population for the same seed") {
  const Rig rig(market_split(8, 40));
  const BrkgaOptions options{.population = 40};
  const auto same = [](const Individual& a, const Individual& b) {
    return a.keys == b.keys && a.rounding == b.rounding && a.fitness == b.fitness &&
           a.basis.columns == b.basis.columns;
  };
  const std::vector<Individual> one = evolve(rig, options, 7, 1);
  CHECK(std::equal(one.begin(), one.end(), evolve(rig, options, 7, 2).begin(), same));
  CHECK(!std::equal(one.begin(), one.end(), evolve(rig, options, 8, 2).begin(), same));
}

TEST_CASE("decoded keys satisfy the rows, and the fitness measures them") {
  const Rig rig(market_split(4, 20));
  const lp::LinearProgram& program = rig.problem.model().relaxation;
  const int measure = GENERATE(0, 1, 2);
  const BrkgaOptions options{.population = 6,
                             .fitness = static_cast<BrkgaOptions::Fitness>(measure),
                             .perturbation = GENERATE(true, false)};
  for (const Individual& individual : evolve(rig, options, 1, 1)) {
    const Point activities = program.activities(individual.keys);
    for (Row i = 0; i < 4; ++i) CHECK(activities[i] == Approx(program.row_lower[i]));
    Point measures(3);
    for (Column j = 0; j < 20; ++j) {
      const double x = individual.keys[j];
      measures[0] += std::min(x, 1 - x) > 1e-6 ? 1 : 0;
      measures[1] += std::min(x, 1 - x);
      measures[2] += std::abs(x - individual.rounding[j]);
    }
    CHECK(individual.fitness == Approx(measures[measure]).margin(1e-5));
  }
}

TEST_CASE("the seeds are the relaxation and its branches") {
  const Rig rig(binary_model({{2, 4}}, {-kInfinity}, {3}));
  Seeding seeding(rig.genes, rig.root, {});
  Budget budget;
  REQUIRE(seeding.run(budget));
  REQUIRE(seeding.seeds().size() == 2);  // The up branch is infeasible.
  CHECK(seeding.seeds()[0].keys[1] == Approx(0.25));
  CHECK(seeding.seeds()[1].keys == Point{1, 0});
}

TEST_CASE("the discrepancy decides what is fixed, and unfixing follows the chosen rows") {
  const Rig rig(binary_model({{1, 1, 0, 0}, {0, 1, 1, 0}, {0, 0, 1, 1}}, {0, 0, 0}, {1, 1, 1}));
  std::vector<Individual> elite(20, {.rounding = {0, 0, 1, 0}});
  elite[5].rounding[0] = 1;
  const std::vector<Vote> votes = count_votes(rig.problem.model(), rig.genes, elite);
  CHECK(Neighbourhood(rig.problem, votes, 0.05).fixings().values == Point{0, 0, 1, 0});
  const auto still_fixed = [&](const std::vector<bool>& rows, int levels) {
    Neighbourhood neighbourhood(rig.problem, votes, 0);
    Random random;
    neighbourhood.plan_unfixing(rows, levels, random);
    neighbourhood.widen(2);
    return neighbourhood.fixings().indices;
  };
  CHECK(still_fixed({true, true, true}, 0) == Columns{1, 2, 3});
  CHECK(still_fixed({true, true, true}, 1) == Columns{2, 3});
  CHECK(still_fixed({true, true, true}, 2) == Columns{3});
  CHECK(still_fixed({true, false, true}, 2) == Columns{2, 3});
}

TEST_CASE("unfixing doubles the free columns in each step, and takes the short rows first") {
  // All 100 columns share row 0. The 20 free ones share row 1 with the last ten.
  Point ends(100, 0);
  std::fill_n(ends.begin(), 20, 1);
  std::fill_n(ends.rbegin(), 10, 1);
  const Rig rig(binary_model({Point(100, 1), ends}, {0, 0}, {50, 20}));
  std::vector<Vote> votes = unanimous(Point(100, 0));
  votes.erase(votes.begin(), votes.begin() + 20);
  Neighbourhood neighbourhood(rig.problem, votes, 0);
  Random random;
  neighbourhood.plan_unfixing({true, true}, 1, random);
  for (const Index still_fixed : {60, 20, 0}) {
    REQUIRE(neighbourhood.widen(2));
    REQUIRE(neighbourhood.fixings().size() == still_fixed);
    for (const Column j : neighbourhood.fixings().indices) CHECK(j < 90);
  }
  CHECK_FALSE(neighbourhood.widen(2));
}

TEST_CASE("a population grows, keeps its elite, and decodes all others") {
  const Rig rig(market_split(3, 20));
  Population population(rig.genes, {}, {}, 0);
  REQUIRE(population.newcomers().size() == 10);
  population.newcomers()[7].fitness = 1;
  population.rank();
  population.breed(40);
  CHECK(population.all().size() == 40);
  CHECK(population.newcomers().size() == 37);
  CHECK(population.all()[0].fitness == 1);
  population.rank();
  population.breed(20);
  CHECK(population.newcomers().size() == 28);
}

TEST_CASE("the row filters keep priced rows, then also tight ones") {
  // Row 0 is priced; row 1 is an equation between columns that cost nothing; row 2 is slack.
  mip::Model model = binary_model({{2, 0, 0}, {0, 1, -1}, {1, 1, 1}}, {0, 0, 0}, {1, 0, 9});
  model.relaxation.cost = {-1, 0, 0};
  const Rig rig(model);
  using Filter = BrkgaOptions::RowFilter;
  CHECK(filter_rows(rig.root, Filter::all) == std::vector{true, true, true});
  CHECK(filter_rows(rig.root, Filter::duals) == std::vector{true, false, false});
  CHECK(filter_rows(rig.root, Filter::duals_and_slacks) == std::vector{true, true, false});
}

TEST_CASE("a row's cut removes the fixing and no solution") {
  Random random(4);
  int cuts = 0;
  for (int trial = 0; trial < 100; ++trial) {
    const Rig rig(test::random_mip(random, {}));
    std::vector<Vote> votes;
    Point fixed(rig.root.column_count());
    for (const Gene& gene : rig.genes) {
      fixed[gene.column] = std::rint(random.uniform(gene.lowest, gene.highest));
      votes.push_back({gene.column, fixed[gene.column], 1, 0, 0});
    }
    const test::Enumeration all = test::enumerate(rig.problem.model());
    for (const NoGood& cut : Neighbourhood(rig.problem, votes, 0).mend_rows()) {
      ++cuts;
      CHECK(cut.entries.view().dot(fixed) == cut.sides.lower - 1);
      for (const Point& x : all.feasible_points)
        CHECK(cut.entries.view().dot(x) > cut.sides.lower - 0.5);
    }
  }
  CHECK(cuts > 20);
}

TEST_CASE("the fixing types order the columns") {
  const mip::Model model = binary_model({{1, 1, 1}}, {0}, {3});
  const std::vector<Vote> votes{{0, 0, 0.5, 0.5, 0.5}, {1, 0, 1, 1, 0}, {2, 1, 0.9, 0.1, 0.9}};
  using Type = BrkgaOptions::FixingType;
  const auto first = [&](Type type, const Point& vertex) {
    return choose_fixings(model, votes, type, 0.3, vertex).at(0).column;
  };
  CHECK(first(Type::disagreements, {0, 0, 0}) == 0);
  CHECK(first(Type::zeros, {1, 1, 1}) == 1);
  CHECK(first(Type::ones, {0, 0, 0}) == 2);
  CHECK(first(Type::automatic, {0, 0, 1}) == 1);
  CHECK(first(Type::automatic, {0.5, 1, 1}) == 2);
}

TEST_CASE("block fixing takes the opposite value, or leaves a column free") {
  const Rig split(binary_model({{1, 1, 0}, {1, -1, 0}}, {1, 0}, {1, 0}));
  const auto fix = [](const Problem& problem, const lp::Simplex& root, const Point& values) {
    BlockFixing fixing(problem, root, unanimous(values));
    for (bool done = false; !done;) {
      Budget slice({.work = 100});
      done = fixing.run(slice);
    }
    return fixing.fixings();
  };
  const Rig packing(binary_model({{1, 1, 0, 0}, {0, 0, 1, 1}}, {0, 1}, {1, 2}));
  CHECK(fix(packing.problem, packing.root, {1, 1, 0, 0}).values == Point{1, 0, 0, 1});
  CHECK(fix(split.problem, split.root, {1, 1, 1}).indices == Columns{2});
}

TEST_CASE("every variant agrees with enumeration") {
  const std::vector<Setting> variant =
      GENERATE(std::vector<Setting>{},
               std::vector<Setting>{{"brkga.perturbation", "false"}, {"brkga.discrepancy", "0.5"}},
               std::vector<Setting>{{"brkga.objective-share", "1"},
                                    {"brkga.local-search", "false"},
                                    {"brkga.fixing-share", "0.8"}},
               std::vector<Setting>{{"brkga.early-search", "1"}, {"brkga.fixing-type", "ones"}});
  Random random(6);
  int feasible = 0;
  int found = 0;
  for (int trial = 0; trial < 150; ++trial) {
    mip::Model model = test::random_mip(random, test::random_mip_shape(random, trial % 3 == 0));
    if (trial % 4 == 0) model.set_sense(mip::Sense::maximize);
    Options options = test::only({"brkga"}, false,
                                 {{"brkga.population", "6"},
                                  {"brkga.generations", "8"},
                                  {"brkga.search-threshold", "1"},
                                  {"brkga.fixing-period", "1"}});
    options.settings.insert(options.settings.end(), variant.begin(), variant.end());
    const test::RecordedSolve run(model, options);
    const test::Enumeration truth = test::enumerate(model);
    CAPTURE(trial);
    test::require_true_claims(model, truth, run);
    if (truth.status == test::Enumeration::Status::infeasible) continue;
    ++feasible;
    if (!run.points.empty()) ++found;
  }
  CHECK(found >= 0.95 * feasible);
}

TEST_CASE("either sub-MIP solves what the decodes do not, on any number of threads") {
  const bool local = GENERATE(true, false);
  Options options = test::only({"brkga"}, false,
                               {{"brkga.population", "8"},
                                {"brkga.search-threshold", local ? "1" : "0"},
                                {"brkga.fixing-period", local ? "0" : "1"}});
  const mip::Model model = market_split(3, local ? 20 : 26);
  const test::RecordedSolve one(model, options);
  options.threads = 2;
  const test::RecordedSolve two(model, options);
  CAPTURE(local, one.log);
  CHECK(one.log.find(local ? "the local search found" : "fixing found") != std::string::npos);
  CHECK(one.points == two.points);
  CHECK(one.spent == two.spent);
}

TEST_CASE("an early search ends the first generation, at the same work on any number of threads") {
  const mip::Model model = market_split(3, 20);
  const auto run = [&](const char* early, int threads) {
    Options options = test::only({"brkga"}, false,
                                 {{"brkga.search-threshold", "1"}, {"brkga.early-search", early}});
    options.settings.push_back({"brkga.decoder-patience", "1"});  // No decode shall succeed.
    options.threads = threads;
    const test::RecordedSolve solve(model, options);
    REQUIRE(solve.log.find("the local search found") != std::string::npos);
    return std::pair(solve.log.find("fitness") != std::string::npos, solve.spent);
  };
  CHECK(run("0", 1).first);
  CHECK(!run("1e5", 1).first);
  CHECK(run("1e5", 3) == run("1e5", 1));
}

TEST_CASE("without presolve, no proof rests on it") {
  // x + y is both odd and even. Presolve sees that, but no tree on free columns does.
  const mip::Model model =
      test::with_types(test::dense_lp({{1, 1, -2, 0}, {1, 1, 0, -2}}, {1, 0, 0, 0}, {1, 0}, {1, 0},
                                      std::vector(4, -kInfinity), std::vector(4, kInfinity)),
                       "iiii");
  const auto status = [&](bool presolve) {
    return test::RecordedSolve(model, test::only({"brkga"}, presolve), 20'000'000).result.status;
  };
  CHECK(status(true) == SolveStatus::infeasible);
  CHECK(status(false) == SolveStatus::unknown);
}

TEST_CASE("a decode that begins with the binaries goes on to the general integers") {
  // The binary is whole at every vertex. From 2y + 3z = 7 only y = 2, z = 1 is.
  const Rig rig(test::with_types(
      test::dense_lp({{0, 2, 3}, {1, 1, 1}}, {1, 1, 1}, {7, 0}, {7, 9}, {0, 0, 0}, {1, 3, 2}),
      "iii"));
  const BrkgaOptions options{.decoder_patience = 100};
  const Decode::Setting setting{rig.problem, rig.root, options, {0, 1, 2}, {0}, {0, 0.5, 2}};
  Decode decode(setting);
  Budget budget;
  for (const bool binaries_first : {true, false}) {
    Individual individual{.keys = {0, 0.5, 2}};
    decode.start(individual, binaries_first, Random(1), budget);
    decode.run(budget);
    CHECK(decode.solution() == Point{0, 2, 1});
  }
}

}  // namespace
}  // namespace foothold::heuristics::brkga
