#include <string>
#include <vector>

#include "foothold/mip/model_builder.hpp"
#include "foothold/mip/verifier.hpp"
#include "support/catch.hpp"
#include "support/errors.hpp"
#include "support/shadow_model.hpp"

namespace foothold::mip {
namespace {

TEST_CASE("after any changes a builder holds the model that was kept beside it") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Random random(seed);
    ModelBuilder builder;
    test::ShadowModel shadow(builder, random,
                             {.integer_share = 0.4,
                              .has_disjunctions = seed % 2 == 0,
                              .named_share = static_cast<double>(seed % 3) / 2});
    // Without a call of `model`, changes pile up, and the longest runs settle by themselves.
    const double settling_chance = seed % 5 == 0 ? 0 : 0.15;
    for (int step = 0; step < (seed % 50 == 0 ? 3000 : 60); ++step) {
      INFO("seed " << seed << ", step " << step);
      shadow.change();
      if (random.chance(0.2)) REQUIRE(!shadow.try_bad_change().empty());
      if (random.chance(0.05)) builder = ModelBuilder(builder);
      if (random.chance(0.3)) REQUIRE(shadow.reading_fault().empty());
      if (random.chance(settling_chance)) REQUIRE(shadow.model_fault().empty());
    }
    REQUIRE(shadow.model_fault().empty());
    CHECK_NOTHROW(validate(builder.model()));
  }
}

TEST_CASE("a name finds its one row or column, or says why not") {
  ModelBuilder builder;
  for (const char* name : {"a", "twin", "twin", ""}) builder.add_column({.name = name});
  CHECK(builder.find_column("b") == kNone);
  CHECK(builder.find_column("x0") == kNone);
  CHECK(builder.find_column("x03") == kNone);
  CHECK(builder.find_column("x99999999999") == kNone);
  CHECK(builder.find_row("a") == kNone);
  CHECK(test::error_of([&] { return builder.row_named("a"); }) == "no row has the name a");
  CHECK(test::error_of([&] { return builder.find_column("twin"); }) ==
        "2 columns have the name twin");

  builder.remove_columns({1, 0});
  CHECK(builder.find_column("a") == kNone);
  CHECK(builder.column_named("twin") == 0);
  CHECK(builder.column_named("x1") == 1);
}

TEST_CASE("an error names its cause and its place") {
  ModelBuilder builder;
  builder.add_column({.name = "gone"});
  builder.add_column({.name = "flour"});
  builder.add_row({}, {.name = "oven"});
  builder.remove_columns({0});
  CHECK(test::error_of([&] { builder.set_coefficient(0, 0, kInfinity); }) ==
        "row oven has a coefficient that is not finite in column flour");
  CHECK(test::error_of([&] {
          builder.add_column({{3, 1.0}}, {.name = "rye"});
        }) == "column rye refers to row 3, but there are 1 rows");
  CHECK(test::error_of([&] { builder.remove_columns({1}); }) ==
        "column 1 is not one of the model's 1");
  const std::vector<NewRow> rows(2);
  CHECK(test::error_of([&] {
          builder.add_rows({{0, 1}, {0}, {1.0}}, rows);
        }) == "there are 1 vectors for 2 rows");
  CHECK(test::error_of([&] {
          builder.add_rows({{0, 0, 1}, {5}, {1.0}}, rows);
        }) == "row 2 refers to column 5, but there are 1 columns");
}

}  // namespace
}  // namespace foothold::mip
