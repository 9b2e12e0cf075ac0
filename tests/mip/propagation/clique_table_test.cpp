#include "knowledge/clique_table.hpp"

#include <vector>

#include "base/random.hpp"
#include "support/catch.hpp"
#include "support/random_lp.hpp"

using namespace foothold;
using namespace foothold::mip;

namespace {

CliqueTable cliques_of_row(const std::vector<double>& weights, double lower, double upper) {
  const std::vector<double> zeros(weights.size(), 0);
  Model model;
  model.relaxation = test::dense_lp({weights}, zeros, {lower}, {upper}, zeros,
                                    std::vector<double>(weights.size(), 1));
  model.column_types.assign(weights.size(), ColumnType::integer);
  Budget budget;
  CliqueTable table;
  table.add_from(model, model.relaxation.columns.transposed(1), budget);
  return table;
}

}  // namespace

TEST_CASE("a set packing row is one clique, and says so") {
  const CliqueTable table = cliques_of_row({1, 1, -1, 1}, -kInfinity, 0);
  REQUIRE(table.size() == 1);
  CHECK(table[0].size() == 4);
  CHECK(table.equivalent_row(0) == 0);
  CHECK(table.in_conflict(literal_of(0, true), literal_of(2, false)));
  CHECK_FALSE(table.in_conflict(literal_of(0, true), literal_of(2, true)));
}

TEST_CASE("two literals of a short row conflict exactly when their weights cannot fit") {
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    std::vector<double> weights(5);
    double least = 0;
    for (double& weight : weights) {
      weight = random.between(1, 9) * (random.chance(0.3) ? -1 : 1);
      least += std::min(weight, 0.0);
    }
    const double room = random.between(9, 16);
    const CliqueTable table = cliques_of_row(weights, -kInfinity, least + room);
    const auto load = [&](Literal literal) {
      const double weight = weights[column_of(literal)];
      return value_of(literal) == (weight > 0) ? std::abs(weight) : 0;
    };
    for (Literal a = 0; a < 10; ++a) {
      for (Literal b = 0; column_of(b) < column_of(a); ++b) {
        REQUIRE(table.in_conflict(a, b) == (load(a) + load(b) > room));
      }
    }
  }
}

TEST_CASE("the cliques of a long knapsack take linear space") {
  std::vector<double> weights(2000);
  for (Index k = 0; k < 2000; ++k) weights[k] = k + 1;
  const CliqueTable table = cliques_of_row(weights, -kInfinity, 2000);
  CHECK(table[0].size() == 1001);
  CHECK(table.equivalent_row(0) == kNone);
  CHECK(table.literal_entries() <= 6 * 2000);
}
