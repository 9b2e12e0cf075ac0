#include "foothold/mip/verifier.hpp"

#include <limits>

#include "support/catch.hpp"
#include "support/dense_mip.hpp"
#include "support/errors.hpp"

namespace foothold::mip {
namespace {

using Point = std::vector<double>;
constexpr double kNan = std::numeric_limits<double>::quiet_NaN();

/// min x + 2y + 3z + 10 with x + y ≤ 4, 1 ≤ y − z ≤ 2; x binary, y in [0, 5], z free.
Model example() {
  Model model = test::with_types(test::dense_lp({{1, 1, 0}, {0, 1, -1}}, {1, 2, 3}, {-kInfinity, 1},
                                                {4, 2}, {0, 0, -kInfinity}, {1, 5, kInfinity}),
                                 "icc");
  model.relaxation.offset = 10;
  return model;
}

Model free_columns(Index count, const std::vector<Point>& rows = {}, const Point& upper = {}) {
  return test::with_types(test::dense_lp(rows, Point(count, 1), Point(rows.size(), -kInfinity),
                                         upper, Point(count, -kInfinity), Point(count, kInfinity)),
                          std::string(count, 'c'));
}

TEST_CASE("the objective is in the model's own sense") {
  Model model = example();
  CHECK(verify(model, Point{1, 2, 1}).objective == 18);
  model.set_sense(Sense::maximize);
  const Verdict verdict = verify(model, Point{1, 2, 1});
  CHECK(verdict.feasible());
  CHECK(verdict.objective == 18);
  CHECK(verdict.row.place == kNone);
}

TEST_CASE("the worst violation of each kind is found") {
  const Verdict verdict = verify(example(), Point{0.25, 5.5, 0.5});
  CHECK_FALSE(verdict.feasible());
  CHECK((verdict.bound.place == 1 && verdict.bound.amount == 0.5));
  CHECK((verdict.row.place == 1 && verdict.row.amount == 3));
  CHECK((verdict.integrality.place == 0 && verdict.integrality.amount == 0.25));
}

TEST_CASE("the tolerance is 1e-6") {
  CHECK(verify(example(), Point{1, 3 + 9e-7, 1.5}).feasible());
  CHECK_FALSE(verify(example(), Point{1, 3 + 2e-6, 1.5}).feasible());
  CHECK_FALSE(verify(example(), Point{1 - 2e-6, 2, 1}).feasible());
  CHECK_FALSE(verify(example(), Point{0, -2e-6, -1.5}).feasible());
}

TEST_CASE("large terms excuse only what doubles cannot resolve") {
  const Model model = free_columns(3, {{1e11, -1e11, 1}, {0, 0, 1}}, {0, 1e-3});
  CHECK(verify(model, Point{1, 1, 1e-3}).feasible());
  CHECK_FALSE(verify(model, Point{1, 1, 1}).row.tolerated);
  // The violation that counts is reported, though the excused one is larger.
  CHECK(verify(model, Point{1, 1, 2e-3}).row.place == 1);
}

TEST_CASE("large whole terms excuse no violation") {
  Model parity = free_columns(2, {{2, -2}}, {-1});
  parity.column_types.assign(2, ColumnType::integer);
  CHECK_FALSE(verify(parity, Point{1e15, 1e15}).feasible());
  CHECK(verify(parity, Point{1e15, 1e15 + 1}).feasible());

  Model big_m = free_columns(2, {{1e9, 1}}, {1e9});
  big_m.column_types[0] = ColumnType::integer;
  CHECK_FALSE(verify(big_m, Point{1, 1e-5}).feasible());
  CHECK(verify(big_m, Point{1, 1e-7}).feasible());
}

TEST_CASE("sums lose nothing to cancellation") {
  const Verdict verdict = verify(free_columns(3, {{1, 1, 1}}, {0}), Point{1e17, 3, -1e17});
  CHECK(verdict.objective == 3);
  CHECK(verdict.row.amount == 3);
}

TEST_CASE("a value that is not finite is never feasible") {
  for (const double value : {kNan, kInfinity, -kInfinity}) {
    CHECK(verify(free_columns(1), Point{value}).bound.amount == kInfinity);
    const Verdict verdict = verify(example(), Point{value, 2, 1});
    CHECK_FALSE(verdict.row.tolerated);
    CHECK_FALSE(verdict.integrality.tolerated);
  }
  CHECK_FALSE(verify(free_columns(2, {{1e200, -1e200}}, {0}), Point{1e200, 1e199}).feasible());
}

TEST_CASE("a semi-continuous column is zero or within its interval") {
  Model model = free_columns(2);
  model.semi_continuous.push_back({1, 4, 9});
  CHECK(verify(model, Point{1, 0}).feasible());
  CHECK(verify(model, Point{1, 4}).feasible());
  CHECK(verify(model, Point{1, 1}).semi_continuous.amount == 1);
  CHECK(verify(model, Point{1, 3.5}).semi_continuous.amount == 0.5);
  CHECK(verify(model, Point{1, 10}).semi_continuous.place == 1);
}

TEST_CASE("an ordered set has one nonzero, or two neighbours") {
  Model model = free_columns(3);
  model.ordered_sets.push_back({"", 2, {2, 0, 1}});
  CHECK(verify(model, Point{1, 0, -1}).feasible());
  CHECK(verify(model, Point{0, 3, -2}).ordered_set.amount == 2);
  model.ordered_sets[0].type = 1;
  CHECK(verify(model, Point{0, -3, 0}).feasible());
  CHECK_FALSE(verify(model, Point{1, 0, -1}).feasible());
}

TEST_CASE("an indicator row counts only when it is active") {
  Model model = example();
  model.indicators.push_back({"", 0, false, {{1}, {2}}, -kInfinity, 3});
  CHECK(verify(model, Point{1, 2, 1}).feasible());
  CHECK(verify(model, Point{0, 2, 1}).indicator.amount == 1);
}

TEST_CASE("a point of the wrong size is refused") {
  CHECK(test::error_of([] { (void)verify(example(), Point{1}); }) ==
        "the point has 1 values, but the model has 3 columns");
}

template <class Damage>
void expect_error(const std::string& cause, const Damage& damage) {
  Model model = example();
  damage(model);
  CHECK(test::error_of([&] { validate(model); }) == "invalid model: " + cause);
}

TEST_CASE("empty models and crossed bounds are valid") {
  Model model = example();
  model.relaxation.column_lower[1] = 6;
  CHECK_NOTHROW(validate(model));
  CHECK_NOTHROW(validate(Model{}));
}

TEST_CASE("sizes that disagree are named") {
  expect_error("column_types has size 2, but there are 3 costs",
               [](Model& m) { m.column_types.pop_back(); });
  expect_error("row_names has size 1, but there are 2 rows", [](Model& m) { m.row_names = {"a"}; });
  expect_error("the matrix has size -1, but there are 3 costs",
               [](Model& m) { m.relaxation.columns.starts.clear(); });
  expect_error("the matrix's starts decrease at column x1",
               [](Model& m) { m.relaxation.columns.starts[1] = 9; });
  expect_error("the matrix's values has size 3, but there are 4 entries",
               [](Model& m) { m.relaxation.columns.values.pop_back(); });
}

TEST_CASE("bad numbers and indices are named with their place") {
  expect_error("column x2 has a cost that is not finite",
               [](Model& m) { m.relaxation.cost[2] = kNan; });
  expect_error("row r1 has a bound that is NaN",
               [](Model& m) { m.relaxation.row_upper[1] = kNan; });
  expect_error("column x2 has a lower bound of +infinity",
               [](Model& m) { m.relaxation.column_lower[2] = kInfinity; });
  expect_error("column x0 has a coefficient that is not finite in row 0",
               [](Model& m) { m.relaxation.columns.values[0] = kInfinity; });
  expect_error("column x0 refers to row 2, but there are 2 rows",
               [](Model& m) { m.relaxation.columns.indices[0] = 2; });
  expect_error("column x1 refers to row 0 twice",
               [](Model& m) { m.relaxation.columns.indices[2] = 0; });
}

TEST_CASE("malformed disjunctions are named") {
  expect_error("semi_continuous refers to column -1, but there are 3 columns",
               [](Model& m) { m.semi_continuous.emplace_back(); });
  expect_error("ordered set s has type 3, not 1 or 2", [](Model& m) {
    m.ordered_sets.push_back({"s", 3, {0, 1}});
  });
  expect_error("ordered set 0 refers to column 1 twice", [](Model& m) {
    m.ordered_sets.push_back({"", 1, {1, 1}});
  });
  expect_error("indicator row on has the trigger x1, which is not binary", [](Model& m) {
    m.indicators.push_back({"on", 1, true, {}, 0, 1});
  });
}

}  // namespace
}  // namespace foothold::mip
