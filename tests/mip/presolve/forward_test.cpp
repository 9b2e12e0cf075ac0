// Points and rows on their way from the original to the presolved model.

#include <algorithm>
#include <cmath>

#include "agreement.hpp"
#include "support/catch.hpp"
#include "support/dense_mip.hpp"

namespace foothold::test {
namespace {

using Catch::Matchers::Equals;
using Points = std::vector<std::vector<double>>;

mip::Presolved presolved_with(const mip::Model& model, const mip::PresolveOptions& options) {
  Budget budget;
  return mip::presolve(model, options, budget);
}

mip::PresolveOptions some_rules(Random& random) {
  std::vector<std::string_view> names = mip::presolve_rule_names();
  if (random.chance(0.5)) std::erase_if(names, [&](auto) { return random.chance(0.5); });
  return only_rules(names);
}

/// Under a random objective, so that continuous columns go where the model's own would not.
Points feasible_points(mip::Model model, Random& random) {
  lp::LinearProgram& program = model.relaxation;
  for (Column column = 0; column < model.column_count(); ++column) {
    const bool is_boxed = program.column_upper[column] - program.column_lower[column] < kInfinity;
    program.cost[column] = is_boxed ? random.between(-2, 2) : 0;
  }
  return search(model).feasible_points;
}

SparseVector random_entries(Index columns, Random& random) {
  const double unit = random.chance(0.5) ? 1 : 0.1;
  SparseVector entries;
  for (Column column = 0; column < columns; ++column) {
    const int steps = random.between(-3, 3);
    if (steps != 0) entries.add(column, unit * steps);
  }
  return entries;
}

TEST_CASE("the image of a row holds wherever the row holds at the restored point") {
  int images = 0;
  int refusals = 0;
  for (int seed = 0; seed < 1000; ++seed) {
    Random random(seed, 2);
    const mip::Model model = any_mip(random, seed);
    const mip::Presolved presolved = presolved_with(model, some_rules(random));
    if (presolved.status != PresolveStatus::reduced) continue;
    for (const std::vector<double>& point : feasible_points(presolved.model, random)) {
      const SparseVector entries = random_entries(model.column_count(), random);
      const double activity = entries.view().dot(presolved.restore(point));
      const lp::Interval sides{random.chance(0.5) ? activity : -kInfinity, activity};
      const auto image = presolved.reduce_row(entries.view(), sides);
      ++(image ? images : refusals);
      if (!image) continue;
      CAPTURE(seed, point);
      REQUIRE(image->entries.view().dot(point) >= image->sides.lower - 1e-9);
      REQUIRE(image->entries.view().dot(point) <= image->sides.upper + 1e-9);
    }
  }
  CHECK(refusals > 0);
  CHECK(images > 20 * refusals);
}

TEST_CASE("a presolve that keeps every solution maps points one to one, and rows to equal ones") {
  Index removed_columns = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Random random(seed, 3);
    const mip::Model model = any_mip(random, seed);
    mip::PresolveOptions options = some_rules(random);
    options.keeps_every_solution = true;
    Budget budget;
    REQUIRE_THAT(disagreement(model, options, budget), Equals(""));
    const mip::Presolved presolved = presolved_with(model, options);
    const Points points = feasible_points(model, random);
    if (points.empty()) continue;
    REQUIRE(presolved.status == PresolveStatus::reduced);
    removed_columns += model.column_count() - presolved.model.column_count();

    const SparseVector entries = random_entries(model.column_count(), random);
    const auto image = presolved.reduce_row(entries.view(), {1, 1});
    REQUIRE(image);
    REQUIRE(image->sides.upper - image->sides.lower < 1e-7);
    for (const std::vector<double>& point : points) {
      const std::vector<double> reduced = presolved.reduce(point);
      REQUIRE_THAT(mip_feasibility_fault(presolved.model, reduced), Equals(""));
      REQUIRE_THAT(presolved.restore(reduced), Catch::Matchers::Approx(point).margin(1e-7));
      REQUIRE(std::abs((image->entries.view().dot(reduced) - image->sides.upper) -
                       (entries.view().dot(point) - 1)) < 1e-7);
    }
  }
  CHECK(removed_columns > 1000);
}

TEST_CASE("presolve tells whether it has changed the model") {
  mip::Model model =
      with_types(dense_lp({{1, 1, 1}}, {1, 2, 3}, {1}, {2}, {0, 0, 0}, {1, 1, 1}), "iii");
  CHECK(presolved_with(model, only_rules({"integer-bounds"})).is_unchanged);
  model.relaxation.column_upper[0] = 5;
  CHECK_FALSE(presolved_with(model, only_rules({"integer-bounds"})).is_unchanged);
  model.relaxation.column_upper[0] = 0;
  CHECK_FALSE(presolved_with(model, only_rules({})).is_unchanged);
}

TEST_CASE("a clique stays exact through a complement and a fixing") {
  // x + y = 1 and z = 0, so x + z + w ≤ 1 is −y + w ≤ 0.
  const mip::Model model = with_types(
      dense_lp({{1, 1, 0, 0}}, {1, 1, 1, 1}, {1}, {1}, {0, 0, 0, 0}, {1, 1, 0, 1}), "iiii");
  const mip::Presolved presolved = presolved_with(model, only_rules({"doubleton-equation"}));
  REQUIRE(presolved.original_columns == std::vector<Column>{1, 3});
  const auto image = presolved.reduce_row(SparseVector{{0, 2, 3}, {1, 1, 1}}.view(), {0, 1});
  REQUIRE(image);
  CHECK(image->entries.indices == std::vector<Column>{0, 1});
  CHECK(image->entries.values == std::vector<double>{-1, 1});
  CHECK(image->sides.lower == -1);
  CHECK(image->sides.upper == 0);
}

TEST_CASE("a row maps through merged columns as far as the removed one is bounded") {
  // x in [0, 4] and y in [0, 1] merge into s = x + 2y.
  const mip::Model model = with_types(dense_lp({{1, 2}}, {1, 2}, {1}, {9}, {0, 0}, {4, 1}), "cc");
  const mip::Presolved merged = presolved_with(model, only_rules({"parallel-columns"}));
  REQUIRE(merged.original_columns == std::vector<Column>{0});
  const auto upper_side = [&](double of_y) {
    const auto image = merged.reduce_row(SparseVector{{0, 1}, {3, of_y}}.view(), {-kInfinity, 5});
    REQUIRE(image);
    REQUIRE(image->entries.values == std::vector<double>{3});
    return image->sides.upper;
  };
  CHECK(upper_side(6) == 5);
  CHECK(upper_side(7) == 5);  // 3s + y ≤ 5
  CHECK(upper_side(2) == 9);  // 3s − 4y ≤ 5
}

TEST_CASE("the image of a row allows for the rounding of its coefficients") {
  // 3x = y, so x ≥ k is y/3 ≥ k, which y = 3k must satisfy although the double is below a third.
  const double most = 9e7;
  const mip::Model model =
      with_types(dense_lp({{3, -1}}, {0, 0}, {0}, {0}, {0, 0}, {most, most}), "ci");
  const mip::Presolved presolved = presolved_with(model, only_rules({"doubleton-equation"}));
  REQUIRE(presolved.original_columns == std::vector<Column>{1});
  for (int k = 1; k <= most / 3; k *= 7) {
    const auto image = presolved.reduce_row(SparseVector{{0}, {1}}.view(), {1.0 * k, kInfinity});
    REQUIRE(image);
    // One rounding, which keeps the sign of the exact difference.
    const double room = std::fma(image->entries.values[0], 3.0 * k, -image->sides.lower);
    CHECK(room >= 0);
    CHECK(room < 1e-7);
  }
}

}  // namespace
}  // namespace foothold::test
