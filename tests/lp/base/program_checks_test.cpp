#include "base/program_checks.hpp"

#include <stdexcept>

#include "support/catch.hpp"

namespace foothold::lp {
namespace {

TEST_CASE("a matrix whose starts do not fit its entries is refused") {
  LinearProgram program;
  program.add_row(0, 1);
  const SparseVector entries{{0}, {1.0}};
  program.add_column(1, 0, 1, entries.view());
  program.add_column(1, 0, 1, entries.view());
  CHECK_NOTHROW(checked(program));

  SECTION("the first is not zero") { program.columns.starts[0] = 1; }
  SECTION("they decrease") { program.columns.starts[1] = 3; }
  SECTION("they go beyond the indices") { program.columns.indices.pop_back(); }
  SECTION("they go beyond the values") { program.columns.values.pop_back(); }
  CHECK_THROWS_AS(checked(program), std::invalid_argument);
}

}  // namespace
}  // namespace foothold::lp
