#include "foothold/mip/model_builder.hpp"

#include <string>
#include <vector>

#include "support/catch.hpp"

namespace foothold::mip {
namespace {

using NameList = std::vector<std::string>;

/// The names that columns get if they are added with these; an empty one is none.
NameList built_column_names(const NameList& given) {
  ModelBuilder builder;
  for (const std::string& name : given) builder.add_column({.name = name});
  return builder.model().column_names;
}

TEST_CASE("names are made up only beside given ones") {
  CHECK(built_column_names({"", "", ""}).empty());
  CHECK(built_column_names({"", "a", ""}) == NameList{"x0", "a", "x2"});
}

TEST_CASE("a made-up name avoids those given before and after it") {
  CHECK(built_column_names({"x2", "x2_", ""}) == NameList{"x2", "x2_", "x2__"});
  CHECK(built_column_names({"", "", "x0"}) == NameList{"x0_", "x1", "x0"});
  CHECK(built_column_names({"", "x0", "x0_"}) == NameList{"x0__", "x0", "x0_"});
  CHECK(built_column_names({"", "x2", ""}) == NameList{"x0", "x2", "x2_"});
}

TEST_CASE("a made-up name avoids those of the model that the builder started from") {
  ModelBuilder first;
  first.add_column();
  first.add_row({{0, 1.0}}, {.name = "r1"});
  ModelBuilder second(first.model());
  second.add_row({{0, 1.0}}, {.upper = 1});
  CHECK(second.model().row_names == NameList{"r1", "r1_"});
}

}  // namespace
}  // namespace foothold::mip
