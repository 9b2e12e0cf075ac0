#include "foothold/lp/linear_program.hpp"
#include "round_trip.hpp"
#include "support/catch.hpp"
#include "support/random_lp.hpp"

namespace foothold::test {
namespace {

constexpr double kInf = kInfinity;

/// What the named rules leave of a program, once the round trip has been checked.
lp::LinearProgram reduced_by(const RuleNames& rules, const lp::LinearProgram& program) {
  const lp::Presolved presolved = presolve_with(program, rules);
  REQUIRE(presolved.status == PresolveStatus::reduced);
  REQUIRE(round_trip_fault(program, presolved).empty());
  return presolved.program;
}

TEST_CASE("rows and sides that the bounds imply are dropped") {
  const auto rest = reduced_by(
      {"redundant-row"},
      dense_lp({{1, 1}, {1, -1}, {0, 0}}, {-1, 1}, {-kInf, -5, -1}, {4, 1, 1}, {0, 0}, {2, 2}));
  REQUIRE(rest.row_count() == 1);
  CHECK(rest.row_lower[0] == -kInf);
  CHECK(presolve_with(dense_lp({{0}}, {1}, {2}, {kInf}, {0}, {1}), {"redundant-row"}).status ==
        PresolveStatus::infeasible);
}

TEST_CASE("a singleton row becomes a bound, and gets its dual back") {
  const auto rest = reduced_by({"singleton-row"}, dense_lp({{-2}}, {-1}, {-6}, {4}, {0}, {9}));
  CHECK(rest.row_count() == 0);
  CHECK(rest.column_upper[0] == 3);
}

TEST_CASE("a forcing row fixes its columns") {
  const auto program = dense_lp({{1, -2, 1}}, {-1, 5, -3}, {-kInf}, {-2}, {0, 0, 0}, {4, 1, 4});
  CHECK(reduced_by({"forcing-row"}, program).column_count() == 0);
}

TEST_CASE("a row is not forcing if a column with a tiny coefficient has room") {
  const auto program = dense_lp({{1e-13, 1}}, {-1, 0}, {-kInf}, {1 + 1e-13}, {0, 1}, {0.5, 2});
  CHECK(presolve_with(program, {"forcing-row"}).program.column_count() == 2);
}

TEST_CASE("a doubleton equation hands one column's bounds to the other") {
  const auto rest = reduced_by(
      {"doubleton-equation"},
      dense_lp({{1, 2, 0}, {0, 1, 1}}, {-1, 0, 1}, {8, 5}, {8, kInf}, {0, 0, 0}, {2, 9, 9}));
  REQUIRE(rest.column_count() == 2);
  CHECK(rest.column_lower[0] == 3);
  CHECK(rest.column_upper[0] == 4);
}

TEST_CASE("a column whose bounds meet is removed") {
  const auto rest = reduced_by({"singleton-row", "fixed-column"},
                               dense_lp({{1, 0}, {1, 1}}, {3, 1}, {2, 5}, {2, 7}, {0, 0}, {4, 9}));
  REQUIRE(rest.column_count() == 1);
  CHECK(rest.offset == 6);
  CHECK(rest.column_lower[0] == 3);
}

TEST_CASE("dual fixing follows a direction without locks") {
  auto program = dense_lp({{1, 1}, {2, -1}}, {-1, 1}, {3, 9}, {kInf, kInf}, {0, 0}, {5, 4});
  CHECK(reduced_by({"dual-fixing"}, program).column_count() == 1);
  program.column_upper[0] = kInf;
  CHECK(presolve_with(program, {"dual-fixing"}).status == PresolveStatus::unbounded_or_infeasible);
  program.cost[0] = 0;
  CHECK(reduced_by({"dual-fixing"}, program).row_count() == 0);
}

TEST_CASE("the only row that stops an improving column is tight") {
  const auto rest = reduced_by(
      {"tight-row"}, dense_lp({{1, 1, 1}}, {-1, -2, -2}, {-kInf}, {4}, {0, 0, 0}, {kInf, 1, 1}));
  CHECK(rest.row_lower[0] == 4);
}

TEST_CASE("a column is substituted only if its bounds are implied") {
  auto program =
      dense_lp({{1, -1, -1}, {1, 2, -3}}, {1, -2, -2}, {0, -1}, {0, 1}, {0, 0, 0}, {5, 2, 3});
  CHECK(reduced_by({"implied-free-column"}, program).column_count() == 2);
  program.column_upper[0] = 4;
  CHECK(reduced_by({"implied-free-column"}, program).column_count() == 3);
}

TEST_CASE("a column with one entry becomes the slack of its equation") {
  const auto rest = reduced_by(
      {"slack-column"},
      dense_lp({{2, 1, 1}, {0, 1, -1}}, {4, 1, 3}, {6, -kInf}, {6, 1}, {0, 0, 0}, {2, 9, 9}));
  CHECK(rest.cost == std::vector<double>{-1, 1});
  CHECK(rest.row_lower[0] == 2);
  CHECK(rest.row_upper[0] == 6);
}

TEST_CASE("parallel rows merge into one range") {
  auto program = dense_lp({{1, 2}, {-3, -6}}, {1, 1}, {2, -15}, {kInf, kInf}, {0, 0}, {9, 9});
  const auto rest = reduced_by({"parallel-rows"}, program);
  CHECK(rest.row_lower == std::vector<double>{-15});
  CHECK(rest.row_upper == std::vector<double>{-6});
  program.row_lower[0] = 6;
  CHECK(presolve_with(program, {"parallel-rows"}).status == PresolveStatus::infeasible);
}

TEST_CASE("parallel columns merge at equal prices, and else the dearer one may be fixed") {
  auto program = dense_lp({{1, 2}, {2, 4}}, {1, 2}, {0.5, 0}, {9, 30}, {0, 0}, {1, 2});
  CHECK(reduced_by({"parallel-columns"}, program).column_upper == std::vector<double>{5});
  program.cost[1] = 3;
  CHECK(reduced_by({"parallel-columns"}, program).column_count() == 2);
  program.column_upper[0] = kInf;
  CHECK(reduced_by({"parallel-columns"}, program).cost == std::vector<double>{1});
}

TEST_CASE("a column that costs more than the duals can pay is fixed") {
  const auto program =
      dense_lp({{1, 0, 1}, {0, 1, 1}}, {1, 2, 4}, {3, 5}, {kInf, kInf}, {0, 0, 0}, {kInf, kInf, 7});
  CHECK(reduced_by({"dominated-column"}, program).cost == std::vector<double>{1, 2});
}

TEST_CASE("an equation that is the sum of others is dropped, or contradicts them") {
  auto program = dense_lp({{1, 1, 0, 1}, {0, 1, 1, -2}, {1, 2, 1, -1}}, {1, 3, 1, 2}, {2, 3, 5},
                          {2, 3, 5}, {0, 0, 0, 0}, {9, 9, 9, 9});
  CHECK(reduced_by({"dependent-rows"}, program).row_count() == 2);
  program.row_lower[2] = program.row_upper[2] = 6;
  CHECK(presolve_with(program, {"dependent-rows"}).status == PresolveStatus::infeasible);
}

}  // namespace
}  // namespace foothold::test
