#include <limits>

#include "base/random.hpp"
#include "foothold/heuristics/repair.hpp"
#include "foothold/heuristics/solve.hpp"
#include "foothold/lp/center.hpp"
#include "foothold/lp/solve.hpp"
#include "foothold/mip/model_builder.hpp"
#include "support/catch.hpp"
#include "support/errors.hpp"

namespace foothold {
namespace {

constexpr double kSpellingsOfInfinity[] = {1e20, 1e30, 1e100, std::numeric_limits<double>::max()};

/// Free columns and one-sided rows, with `none` for each missing bound.
mip::Model model_with_missing_bounds(int seed, double none) {
  Random random(seed);
  mip::Model model;
  for (Row i = 0; i < 4; ++i) model.relaxation.add_row(-none, random.between(0, 15) + 0.5);
  for (Column j = 0; j < 4; ++j) {
    SparseVector entries;
    for (Row i = 0; i < 4; ++i) entries.add(i, random.between(-4, 6) + 0.25);
    const double cost = random.between(-5, 5);
    model.relaxation.add_column(cost, random.chance(0.3) ? -none : 0, none, entries.view());
    model.column_types.push_back(j % 2 == 0 ? mip::ColumnType::integer
                                            : mip::ColumnType::continuous);
  }
  return model;
}

TEST_CASE("a bound of 1e20 or more is none") {
  for (int seed = 0; seed < 40; ++seed) {
    const mip::Model plain = model_with_missing_bounds(seed, kInfinity);
    const Result expected = solve(plain, {}, Limits{.work = 1'000'000});
    Budget budget;
    const lp::Solution relaxed = lp::solve(plain.relaxation, {}, budget);
    const lp::Status centered = lp::AnalyticCenter(plain.relaxation).solve(budget);
    for (const double none : kSpellingsOfInfinity) {
      CAPTURE(seed, none);
      const mip::Model model = model_with_missing_bounds(seed, none);
      const Result result = solve(model, {}, Limits{.work = 1'000'000});
      CHECK(result.status == expected.status);
      CHECK(result.objective == expected.objective);
      CHECK(lp::solve(model.relaxation, {}, budget).values == relaxed.values);
      CHECK(lp::AnalyticCenter(model.relaxation).solve(budget) == centered);
      CHECK(repair(model, {}, budget).status == repair(plain, {}, budget).status);
      CHECK(lp::Simplex(model.relaxation).solve(budget) == relaxed.status);
    }
  }
}

TEST_CASE("the builder stores a huge bound as infinite") {
  mip::ModelBuilder builder;
  builder.add_column({.lower = -1e30, .upper = 1e20});
  builder.add_row({{0, 1}}, {.lower = 1, .upper = 1e30});
  const lp::LinearProgram& program = builder.model().relaxation;
  CHECK(program.column_lower[0] == -kInfinity);
  CHECK(program.column_upper[0] == kInfinity);
  CHECK(program.row_upper[0] == kInfinity);
  CHECK(test::error_of([&] { builder.set_row_bounds(0, 1e30, kInfinity); }) ==
        "row r0 has a lower bound of +infinity");
}

TEST_CASE("a coefficient whose products overflow is refused by name") {
  mip::Model model = model_with_missing_bounds(0, kInfinity);
  model.relaxation.columns.values.back() = -1e300;
  CHECK(test::error_of([&] {
          (void)solve(model, {}, Limits{});
        }).starts_with("column x3 has a cost or coefficient of size 1e100 or more"));
}

TEST_CASE("every LP method refuses a malformed program") {
  lp::LinearProgram program = model_with_missing_bounds(0, kInfinity).relaxation;
  Budget budget;
  SparseMatrix rows;
  rows.append(SparseVector{{4}, {1}}.view());
  const std::vector<double> side{0};
  CHECK_THROWS_AS(lp::AnalyticCenter(program).add_rows(rows, side, side), std::out_of_range);
  program.columns.indices.back() = 1'000'000;
  CHECK_THROWS_AS(lp::solve(program, {}, budget), std::out_of_range);
  CHECK_THROWS_AS(lp::AnalyticCenter(program), std::out_of_range);
}

}  // namespace
}  // namespace foothold
