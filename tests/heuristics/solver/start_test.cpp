#include <cmath>

#include "heuristics/recorded_solve.hpp"
#include "support/catch.hpp"
#include "support/dense_mip.hpp"
#include "support/errors.hpp"
#include "support/random_mip.hpp"

namespace foothold {
namespace {

using Point = std::vector<double>;
using test::RecordedSolve;

/// min a + 2b + 3x with a + b + x = 10.5 and a − b ≤ 2; a, b ≤ 9 integer and x ≤ 1.
mip::Model example() {
  return test::with_types(test::dense_lp({{1, 1, 1}, {1, -1, 0}}, {1, 2, 3}, {10.5, -kInfinity},
                                         {10.5, 2}, {0, 0, 0}, {9, 9, 1}),
                          "iic");
}

RecordedSolve solve_from(SparseVector start, const mip::Model& model = example(),
                         Work work = 100'000'000) {
  Options options;
  options.start = std::move(start);
  return {model, options, work};
}

TEST_CASE("a feasible start is the first incumbent, even with no budget") {
  for (const Work work : {0, 100'000'000}) {
    const RecordedSolve run = solve_from({{2, 0, 1}, {0.5, 1, 9}}, example(), work);
    REQUIRE_FALSE(run.points.empty());
    CHECK(run.points[0] == Point{1, 9, 0.5});
    CHECK(run.sources[0] == "start");
    CHECK(run.warnings.empty());
    CHECK(run.result.status == (work == 0 ? SolveStatus::feasible : SolveStatus::optimal));
  }
}

TEST_CASE("a partial start is completed") {
  const RecordedSolve run = solve_from({{0}, {2}});
  CHECK(run.points.at(0) == Point{2, 8, 0.5});
  CHECK(run.warnings.empty());
}

TEST_CASE("wrong continuous values are recomputed, with a warning") {
  const RecordedSolve run = solve_from({{0, 1, 2}, {3, 7, 0}});
  CHECK(run.points.at(0) == Point{3, 7, 0.5});
  CHECK(run.warnings == "the start violates row r0 by 0.5\n");
  CHECK(solve_from({{0, 2}, {3, 0}}).points.at(0) == Point{3, 7, 0.5});
}

TEST_CASE("an infeasible start leads to the nearest solution") {
  const RecordedSolve run = solve_from({{0, 1, 2}, {8, 2, 0.5}});
  CHECK(run.points.at(0) == Point{6, 4, 0.5});
  CHECK(run.sources[0] == "start");
  CHECK(run.warnings == "the start violates row r1 by 4\n");
}

TEST_CASE("the log names every row that a start violates") {
  const RecordedSolve run = solve_from({{0, 1, 2}, {8, 2, 0}});
  CHECK(run.warnings == "the start violates row r1 by 4\nthe start violates row r0 by 0.5\n");
}

TEST_CASE("the log names what a partial start violates whatever the other columns are") {
  CHECK(solve_from({{2}, {7}}).warnings ==
        "the start violates a bound of x2 by 6\nno solution has the start's values\n");
  CHECK(solve_from({{0}, {2.25}}).warnings == "the start violates the integrality of x0 by 0.25\n");
  const RecordedSolve run = solve_from({{0, 1}, {8, 1}});
  CHECK(run.warnings ==
        "the start violates row r0 by 0.5\nthe start violates row r1 by 5\n"
        "no solution has the start's values\n");
  CHECK(run.points.at(0) == Point{6, 4, 0.5});
}

TEST_CASE("a long list of faults ends with a count") {
  mip::Model model;
  SparseVector start;
  for (Column j = 0; j < 26; ++j) {
    model.relaxation.add_column(1, 0, 1, {});
    model.column_types.push_back(mip::ColumnType::integer);
    if (j > 0) start.add(j, 2);
  }
  CHECK(solve_from(start, model)
            .warnings.ends_with("a bound of x20 by 1\nthe start violates 5 more columns\n"
                                "no solution has the start's values\n"));
}

TEST_CASE("a start that holds only by a fraction of an integer gets a warning") {
  // x ≤ 1e7·y and x ≥ 1.
  const mip::Model model = test::with_types(
      test::dense_lp({{1, -1e7}}, {1, 100}, {-kInfinity}, {0}, {1, 0}, {kInfinity, 1}), "ci");
  const RecordedSolve run = solve_from({{0, 1}, {1, 1e-7}}, model);
  CHECK(run.warnings == "the start, with objective 1.00001, holds only thanks to the tolerances\n");
  CHECK(run.points.at(0) == Point{1, 1});
}

TEST_CASE("a start with all integers may take the whole limit for its LP") {
  Random random(1);
  mip::Model model;
  constexpr Index kSize = 200;
  for (Row i = 0; i < kSize; ++i) model.relaxation.add_row(1, kInfinity);
  for (Column j = 0; j < 2 * kSize; ++j) {
    SparseVector entries;
    for (Row i = 0; i < kSize; ++i) {
      if (random.chance(0.1)) entries.add(i, random.uniform(1, 2));
    }
    model.relaxation.add_column(random.uniform(1, 2), 0, 1, entries.view());
    model.column_types.push_back(j == 0 ? mip::ColumnType::integer : mip::ColumnType::continuous);
  }
  Options options;
  options.start = {{0}, {1}};
  options.solution_limit = 1;
  const RecordedSolve ample(model, options, kUnlimitedWork);
  const RecordedSolve tight(model, options, ample.result.work + ample.result.work / 10);
  CHECK(tight.warnings.empty());
  CHECK(tight.points == ample.points);
}

TEST_CASE("a start that leads nowhere gives a warning") {
  mip::Model model = example();
  model.relaxation.column_upper[2] = 0.25;
  const RecordedSolve run = solve_from({{0}, {2}}, model);
  CHECK(run.warnings.ends_with("no solution near the start was found\n"));
  CHECK(run.result.status == SolveStatus::infeasible);
}

TEST_CASE("a malformed start is refused") {
  const auto error = [](const SparseVector& start) {
    return test::error_of([&] { solve_from(start); });
  };
  CHECK(error({{3}, {0}}) == "invalid start: there is no column 3");
  CHECK(error({{1, 1}, {0, 0}}) == "invalid start: column x1 has two values");
  CHECK(error({{0}, {std::nan("")}}) == "invalid start: the value of x0 is not finite");
}

TEST_CASE("any start gives the first incumbent, and the optimum stays the same") {
  for (int seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const mip::Model model =
        test::random_mip(random, test::random_mip_shape(random, seed % 2 == 0));
    const test::Enumeration truth = test::enumerate(model);
    if (truth.status != test::Enumeration::Status::optimal) continue;
    const Point& point = truth.feasible_points[random.below(size_of(truth.feasible_points))];
    SparseVector start;
    for (Column j = 0; j < model.column_count(); ++j) {
      if (j == 0 || random.chance(0.9)) start.add(j, point[j] + (random.chance(0.1) ? 1.3 : 0));
    }
    const RecordedSolve run = solve_from(start, model);
    REQUIRE(run.result.status == SolveStatus::optimal);
    CHECK(run.sources[0] == "start");
    CHECK(*run.result.objective == Approx(truth.objective).epsilon(1e-4).margin(1e-6));
  }
}

}  // namespace
}  // namespace foothold
