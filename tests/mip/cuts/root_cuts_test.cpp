#include "cuts/root_cuts.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/random_lp.hpp"
#include "support/random_mip.hpp"

using namespace foothold;
using namespace foothold::mip;

namespace {

using Points = std::vector<std::vector<double>>;
constexpr auto kInteger = ColumnType::integer;
constexpr auto kContinuous = ColumnType::continuous;

struct Outcome {
  lp::Status status = lp::Status::interrupted;
  double first_bound = 0;
  double bound = 0;
  std::string faulty_family;
  Inequalities every_cut;  ///< Those in the LP after each round, one round after another.
};

Outcome cut_root(const Model& model, const CutOptions& options, Work slice = kUnlimitedWork) {
  Budget budget;
  const Structure structure(model);
  const Knowledge knowledge(structure);
  Domain domain(structure);
  Inequalities kept;
  lp::Simplex simplex(model.relaxation);
  Outcome outcome;
  simplex.solve(budget);
  outcome.first_bound = simplex.objective();
  RootCuts cuts(knowledge, domain, kept, options);
  while (!cuts.finished()) {
    Budget part = budget.slice(slice);
    outcome.status = cuts.round(simplex, part);
    REQUIRE(simplex.row_count() == model.row_count() + kept.rows.size());
    for (Index k = 0; k < kept.rows.size(); ++k) {
      outcome.every_cut.add(kept.rows[k], kept.limits[k]);
    }
  }
  outcome.bound = simplex.objective();
  outcome.faulty_family = cuts.faulty_family();
  return outcome;
}

CutOptions only(bool CutOptions::*family) {
  CutOptions options{false, false, false, false, false, false};
  options.*family = true;
  return options;
}

Model binary_model(const Points& rows, const std::vector<double>& cost,
                   const std::vector<double>& upper) {
  Model model;
  model.relaxation =
      test::dense_lp(rows, cost, std::vector<double>(rows.size(), -kInfinity), upper,
                     std::vector<double>(cost.size(), 0), std::vector<double>(cost.size(), 1));
  model.column_types.assign(cost.size(), kInteger);
  return model;
}

/// The largest stable set of a cycle.
Model cycle_model(Index length) {
  Points rows(length, std::vector<double>(length, 0));
  for (Index k = 0; k < length; ++k) rows[k][k] = rows[k][(k + 1) % length] = 1;
  return binary_model(rows, std::vector<double>(length, -1), std::vector<double>(length, 1));
}

/// Uncapacitated lot sizing: production, set-up and stock for each period.
Model lot_sizing_model(const std::vector<double>& demands) {
  Model model;
  lp::LinearProgram& program = model.relaxation;
  for (const double demand : demands) {
    program.add_row(demand, demand);
    program.add_row(-kInfinity, 0);
  }
  for (Row balance = 0; balance < program.row_count(); balance += 2) {
    program.add_column(0, 0, kInfinity, SparseVector{{balance, balance + 1}, {1, 1}}.view());
    program.add_column(25, 0, 1, SparseVector{{balance + 1}, {-100}}.view());
    SparseVector stock{{balance}, {-1}};
    if (balance + 2 < program.row_count()) stock.add(balance + 2, 1);
    program.add_column(1, 0, kInfinity, stock.view());
    model.column_types.insert(model.column_types.end(), {kContinuous, kInteger, kContinuous});
  }
  return model;
}

/// Scales the rows and the continuous columns by up to 10^±decades, and the points with them.
void scale_badly(Model& model, Points& points, Random& random, double decades) {
  lp::LinearProgram& program = model.relaxation;
  const auto factor = [&] { return std::pow(10.0, random.uniform(-decades, decades)); };
  std::vector<double> row_factors;
  for (Row row = 0; row < model.row_count(); ++row) {
    row_factors.push_back(factor());
    program.row_lower[row] *= row_factors[row];
    program.row_upper[row] *= row_factors[row];
  }
  SparseMatrix& matrix = program.columns;
  for (Column column = 0; column < model.column_count(); ++column) {
    const double unit = model.is_integer(column) ? 1 : factor();
    for (Index k = matrix.starts[column]; k < matrix.starts[column + 1]; ++k) {
      matrix.values[k] *= row_factors[matrix.indices[k]] * unit;
    }
    program.cost[column] *= unit;
    program.column_lower[column] /= unit;
    program.column_upper[column] /= unit;
    for (std::vector<double>& point : points) point[column] /= unit;
  }
}

/// Turns bounds of some columns into rows, which leaves those columns unbounded or free.
void move_bounds_to_rows(Model& model, Random& random) {
  lp::LinearProgram& program = model.relaxation;
  for (Column column = 0; column < model.column_count(); ++column) {
    if (!random.chance(0.3)) continue;
    SparseMatrix row;
    row.append(SparseVector{{column}, {1}}.view());
    program.add_rows(row, std::vector{program.column_lower[column]},
                     std::vector{program.column_upper[column]});
    program.column_upper[column] = kInfinity;
    if (random.chance(0.5)) program.column_lower[column] = -kInfinity;
  }
}

double worst_violation(const Inequalities& cuts, const Points& points) {
  double worst = 0;
  for (Index k = 0; k < cuts.rows.size(); ++k) {
    for (const auto& point : points)
      worst = std::max(worst, cuts.rows[k].dot(point) - cuts.limits[k]);
  }
  return worst;
}

CutOptions random_options(Random& random) {
  if (random.chance(0.3)) return {};
  const auto on = [&] { return random.chance(0.5); };
  return {on(), on(), on(), on(), on(), on()};
}

}  // namespace

TEST_CASE("Gomory cuts solve a small integer program") {
  // max y with 3x + 2y ≤ 6 and −3x + 2y ≤ 0: the LP's optimum is (1, 1.5).
  Model model = binary_model({{3, 2}, {-3, 2}}, {0, -1}, {6, 0});
  model.relaxation.column_upper = {kInfinity, kInfinity};
  const Outcome outcome = cut_root(model, only(&CutOptions::gomory));
  CHECK(outcome.first_bound == Approx(-1.5));
  CHECK(outcome.bound == Approx(-1));
}

TEST_CASE("a clique cut closes a triangle, and a zero-half cut an odd cycle") {
  CHECK(cut_root(cycle_model(3), only(&CutOptions::cliques)).bound == Approx(-1));
  CHECK(cut_root(cycle_model(7), only(&CutOptions::cliques)).bound == Approx(-3.5));
  CHECK(cut_root(cycle_model(7), only(&CutOptions::zero_half)).bound == Approx(-3));
}

TEST_CASE("a cover closes a knapsack") {
  const Model model = binary_model({{5, 6, 7, 8}}, {-1, -1, -1, -1}, {17});
  CHECK(cut_root(model, only(&CutOptions::covers)).bound == Approx(-2));
}

TEST_CASE("implied bounds take apart a row that switches several columns") {
  // x₁ + x₂ ≤ 2y, with a profit on x₁ alone.
  Model model = binary_model({{1, 1, -2}}, {-3, 0, 2}, {0});
  model.column_types = {kContinuous, kContinuous, kInteger};
  const Outcome outcome = cut_root(model, only(&CutOptions::implied_bounds));
  CHECK(outcome.first_bound == Approx(-2));
  CHECK(outcome.bound == Approx(-1));
}

TEST_CASE("rounding sums of rows finds the convex hull of lot sizing, also in tiny slices") {
  const Model model = lot_sizing_model({12, 7, 19, 4, 11, 16});
  const double optimum = test::enumerate(model).objective;
  CutOptions patient = only(&CutOptions::rounding);
  patient.effort = 1000;
  for (const Work slice : {kUnlimitedWork, Work{500}}) {
    const Outcome outcome = cut_root(model, patient, slice);
    CHECK(outcome.first_bound < optimum / 2);
    CHECK(outcome.bound == Approx(optimum));
  }
}

TEST_CASE("the debug check names the family that removes a point") {
  const std::vector<double> not_feasible{1, 1, 1};
  CutOptions options = only(&CutOptions::cliques);
  options.known_point = not_feasible;
  CHECK(cut_root(cycle_model(3), options).faulty_family == "clique");
}

TEST_CASE("no cut removes a feasible point of a random MIP") {
  int improved = 0;
  for (int seed = 0; seed < 3000; ++seed) {
    INFO("seed " << seed);
    Random random(seed);
    Model model = test::random_mip(random, test::random_mip_shape(random));
    test::Enumeration truth = test::enumerate(model);
    if (truth.status != test::Enumeration::Status::optimal) continue;
    Points& points = truth.feasible_points;
    if (seed % 4 == 1) move_bounds_to_rows(model, random);
    if (seed % 3 == 1) scale_badly(model, points, random, 3);
    CutOptions options = random_options(random);
    options.known_point = points[random.below(size_of(points))];
    const Outcome outcome = cut_root(model, options);
    INFO("family " << outcome.faulty_family);
    REQUIRE(outcome.faulty_family.empty());
    REQUIRE(worst_violation(outcome.every_cut, points) <= 1e-6);
    REQUIRE(outcome.status == lp::Status::optimal);
    REQUIRE(outcome.bound <= truth.objective + 1e-6 * (1 + std::abs(truth.objective)));
    improved += static_cast<int>(outcome.bound > outcome.first_bound + 1e-3);
  }
  CHECK(improved > 500);
}

TEST_CASE("the maximum of a cut's left side over a random MIP is within its bound") {
  int checked = 0;
  for (int seed = 0; seed < 600; ++seed) {
    INFO("seed " << seed);
    Random random(seed, 1);
    Model model = test::random_mip(
        random, {.binaries = 4, .continuous = 5, .rows = 6, .unbounded_share = 0.3});
    const Inequalities cuts = cut_root(model, random_options(random)).every_cut;
    for (Index k = 0; k < cuts.rows.size(); k += 3, ++checked) {
      model.relaxation.cost.assign(model.column_count(), 0);
      model.relaxation.offset = 0;
      for (const auto [column, value] : cuts.rows[k]) model.relaxation.cost[column] = -value;
      const test::Enumeration truth = test::enumerate(model);
      REQUIRE(truth.status == test::Enumeration::Status::optimal);
      REQUIRE(-truth.objective <= cuts.limits[k] + 1e-6);
    }
  }
  CHECK(checked > 150);
}
