#include "agreement.hpp"
#include "support/catch.hpp"
#include "support/dense_mip.hpp"

namespace foothold::test {
namespace {

using Names = std::vector<std::string_view>;
using Values = std::vector<double>;

constexpr double kInf = kInfinity;

PresolveStatus status_by(const Names& rules, const mip::Model& model) {
  Budget budget;
  return mip::presolve(model, only_rules(rules), budget).status;
}

/// What the named rules leave of a model, once that has been checked by enumeration.
mip::Model reduced_by(const Names& rules, const mip::Model& model) {
  Budget budget;
  REQUIRE_THAT(disagreement(model, only_rules(rules), budget), Catch::Matchers::Equals(""));
  const mip::Presolved presolved = mip::presolve(model, only_rules(rules), budget);
  REQUIRE(presolved.status == PresolveStatus::reduced);
  return presolved.model;
}

mip::Model binary_model(const std::vector<Values>& rows, const Values& cost, const Values& lower,
                        const Values& upper) {
  return with_types(
      dense_lp(rows, cost, lower, upper, Values(cost.size(), 0), Values(cost.size(), 1)),
      std::string(cost.size(), 'i'));
}

TEST_CASE("implied bounds are rounded for integers and exact for continuous columns") {
  const auto model =
      with_types(dense_lp({{2, 4}}, {-1, -1}, {-kInf}, {7}, {0, 0}, {9, kInf}), "ic");
  CHECK(reduced_by({"integer-bounds"}, model).relaxation.column_upper == Values{3, kInf});
  CHECK(reduced_by({"continuous-bounds"}, model).relaxation.column_upper == Values{9, 1.75});
}

TEST_CASE("rounding of an implied bound forgives rounding, but not a big M") {
  const auto model = with_types(dense_lp({{0.1, 0, 0}, {0, 0.7, 0}, {0, 0, 1e9}}, {-1, 1, 1},
                                         {-kInf, 2.1, 8}, {0.3, kInf, kInf}, {0, 0, 0}, {5, 5, 1}),
                                "iii");
  const lp::LinearProgram rest = reduced_by({"singleton-row"}, model).relaxation;
  CHECK(rest.column_lower == Values{0, 3, 1});
  CHECK(rest.column_upper == Values{3, 5, 1});
}

TEST_CASE("bounds that chase each other without end are given up") {
  const auto model = with_types(
      dense_lp({{1, -1}, {-1, 1}}, {0, 0}, {1, 1}, {kInf, kInf}, {0, 0}, {kInf, kInf}), "ii");
  Budget budget;
  CHECK(mip::presolve(model, only_rules({"integer-bounds"}), budget).model.row_count() == 2);
  CHECK(budget.spent() < 100'000);
}

TEST_CASE("an integer row is divided by its common divisor and rounded") {
  const auto rest =
      reduced_by({"integer-row"},
                 with_types(dense_lp({{0.6, 0.9}}, {-1, -1}, {0.1}, {2}, {0, 0}, {5, 5}), "ii"));
  CHECK(rest.relaxation.columns.values == Values{2, 3});
  CHECK(rest.relaxation.row_lower[0] == 1);
  CHECK(rest.relaxation.row_upper[0] == 6);
}

TEST_CASE("divisibility proves free integers infeasible, also after rows merge") {
  const Values lower(2, -kInf);
  const Values upper(2, kInf);
  CHECK(status_by({"integer-row"}, with_types(dense_lp({{3, 6}}, {0, 0}, {4}, {4}, lower, upper),
                                              "ii")) == PresolveStatus::infeasible);
  const auto window = dense_lp({{3, 6}, {1, 2}}, {0, 0}, {4, -kInf}, {kInf, 1.9}, lower, upper);
  CHECK(status_by({"integer-row", "parallel-rows"}, with_types(window, "ii")) ==
        PresolveStatus::infeasible);
}

TEST_CASE("a big M shrinks to what an optimum can need") {
  const auto model = with_types(dense_lp({{0, 1, 1}, {-1e5, 1, 0}}, {500, 2, 90}, {8, -kInf},
                                         {kInf, 0}, {0, 0, 0}, {1, kInf, kInf}),
                                "icc");
  CHECK(reduced_by({"sufficient-bound"}, model).relaxation.column_upper == Values{1, 8, 8});
  const auto rest = reduced_by({"sufficient-bound", "coefficient-tightening"}, model);
  CHECK(rest.relaxation.columns[0][0].value == -8);
}

TEST_CASE("a knapsack's coefficients are cut to its greatest violation") {
  const auto rest =
      reduced_by({"coefficient-tightening"}, binary_model({{7, 2, 2}}, {-3, -1, -1}, {-kInf}, {9}));
  CHECK(rest.relaxation.columns.values == Values{2, 2, 2});
  CHECK(rest.relaxation.row_upper[0] == 4);
}

TEST_CASE("substitution and merging keep integrality") {
  const auto ratio = with_types(dense_lp({{4, -7}}, {1, 1}, {0}, {0}, {1, 0}, {9, 9}), "ii");
  CHECK(reduced_by({"doubleton-equation", "implied-free-column", "slack-column"}, ratio)
            .column_count() == 2);
  const auto gaps = with_types(dense_lp({{3, 5}}, {3, 5}, {7}, {9}, {0, 0}, {4, 4}), "ii");
  CHECK(reduced_by({"parallel-columns"}, gaps).column_count() == 2);
  const auto dense = with_types(dense_lp({{3, 6}}, {3, 6}, {7}, {9}, {0, 0}, {1, 4}), "ii");
  CHECK(reduced_by({"parallel-columns"}, dense).relaxation.column_upper == Values{9});
}

TEST_CASE("a column is an implied integer only if the others move it in whole steps") {
  auto program = dense_lp({{2, 4, 2}}, {1, 1, -1}, {6}, {6}, {0, 0, 0}, {3, 3, 2.5});
  const auto rest = reduced_by({"implied-integer"}, with_types(program, "iic"));
  CHECK(rest.is_integer(2));
  CHECK(rest.relaxation.column_upper[2] == 2);
  program.columns.values[0] = 3;
  CHECK_FALSE(reduced_by({"implied-integer"}, with_types(program, "iic")).is_integer(2));
}

TEST_CASE("a set that a cheaper set contains is not needed in a cover") {
  const auto model = binary_model({{1, 1, 1, 0}, {1, 0, 0, 1}, {0, 0, 1, 1}}, {2, 2, 3, 3},
                                  {1, 1, 1}, {kInf, kInf, kInf});
  CHECK(reduced_by({"dominated-binary"}, model).relaxation.column_upper[1] == 0);
}

TEST_CASE("the edges of a triangle merge into one clique") {
  const auto model = binary_model({{1, 1, 0}, {0, 1, -1}, {1, 0, -1}}, {-2, -2, 2},
                                  {-kInf, -kInf, -kInf}, {1, 0, 0});
  const auto rest = reduced_by({"clique-merging"}, model);
  CHECK(rest.relaxation.columns.values == Values{1, 1, -1});
  CHECK(rest.relaxation.row_upper == Values{0});
}

TEST_CASE("a column that meets every column of a partitioning row is zero") {
  const auto model = binary_model({{1, 1, 0, 0}, {1, 0, 1, 1}, {0, 1, 1, 0}}, {1, 2, -5, 1},
                                  {1, 1, -kInf}, {1, 1, 1});
  CHECK(reduced_by({"clique-merging"}, model).relaxation.column_upper[2] == 0);
}

TEST_CASE("probing finds fixings and equivalences") {
  // x₀ needs both x₁ and x₂, which exclude each other.
  const auto contradiction = binary_model({{1, -1, 0}, {1, 0, -1}, {0, 1, 1}}, {-1, 0, 0},
                                          {-kInf, -kInf, -kInf}, {0, 0, 1});
  CHECK(reduced_by({"probing"}, contradiction).relaxation.column_upper[0] == 0);
  const auto cycle = binary_model({{1, -1, 0}, {0, 1, -1}, {-1, 0, 1}}, {1, 1, -3},
                                  {-kInf, -kInf, -kInf}, {0, 0, 0});
  CHECK(reduced_by({"probing"}, cycle).relaxation.cost == Values{-1});
}

TEST_CASE("probing strengthens a coefficient") {
  // With y = 1 the second row leaves x ≤ 4.
  const auto model = with_types(
      dense_lp({{-10, 1}, {6, 1}}, {1, -1}, {-kInf, -kInf}, {0, 10}, {0, 0}, {1, 10}), "ic");
  CHECK(reduced_by({"probing"}, model).relaxation.columns[0][0].value == Approx(-4));
}

TEST_CASE("probing states a continuous bound without padding") {
  // 16x ≤ 4e8·y.
  const auto model =
      with_types(dense_lp({{-4e8, 16}}, {1, -1}, {-kInf}, {0}, {0, 0}, {1, kInf}), "ic");
  CHECK(reduced_by({"probing"}, model).relaxation.column_upper[1] == 2.5e7);
}

TEST_CASE("a small independent part is solved on its own") {
  const auto model = binary_model({{2, 3, 0, 0, 0}, {0, 0, 2, 3, 4}}, {-3, -4, -1, -2, -3},
                                  {-kInf, -kInf}, {4, 6});
  const auto rest = reduced_by({"components"}, model);
  CHECK(rest.column_count() == 3);
  CHECK(rest.relaxation.offset == -4);
}

TEST_CASE("rounding does not make a member of an ordered set nonzero") {
  auto model = with_types(
      dense_lp({{1, 0, -0.1}}, {0, -1, 0}, {-0.3}, {-0.3}, {-1, 0, 3}, {1, 1, 3}), "ccc");
  model.ordered_sets.push_back({"", 1, {0, 1}});
  const auto rest = reduced_by({"singleton-row"}, model);
  CHECK(rest.relaxation.column_lower[0] == 0);
}

TEST_CASE("columns of disjunctions stay, under their new numbers") {
  auto model = with_types(
      dense_lp({{1, 1, 1, 0}}, {1, -1, -2, 1}, {-kInf}, {9}, {0, 0, 0, 0}, {1, 3, 3, 5}), "cccc");
  model.ordered_sets.push_back({"", 1, {1, 2}});
  model.semi_continuous.push_back({3, 2, 5});
  const auto rest = reduced_by(mip::presolve_rule_names(), model);
  CHECK(rest.ordered_sets.at(0).columns == std::vector<Column>{0, 1});
  CHECK(rest.semi_continuous.at(0).column == 2);
}

}  // namespace
}  // namespace foothold::test
