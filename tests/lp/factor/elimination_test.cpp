#include <algorithm>
#include <cmath>
#include <vector>

#include "basis_fixture.hpp"
#include "factor/elimination/dense_tail.hpp"
#include "factor/elimination/umfpack.hpp"
#include "support/catch.hpp"

namespace foothold::test {
namespace {

using lp::InstructionSet;

lp::Kernel kernel_of(const SparseMatrix& columns) {
  lp::Kernel kernel;
  kernel.row_count = columns.size();
  for (Column column = 0; column < columns.size(); ++column) {
    lp::PackedEntry* last = kernel.columns.items.open(columns[column].size());
    for (const auto [row, value] : columns[column]) *last++ = {row, value};
    kernel.columns.close_list(last);
  }
  return kernel;
}

/// The sum of the sizes of the entries of K − LU.
double product_error(const lp::Kernel& kernel, const lp::KernelFactors& factors) {
  std::vector rest(kernel.row_count, std::vector(kernel.row_count, 0.0));
  for (Column column = 0; column < kernel.columns.size(); ++column) {
    for (const auto entry : kernel.columns[column]) rest[entry.index][column] = entry.value;
  }
  for (Index k = 0; k < size_of(factors.steps); ++k) {
    const auto subtract_row = [&](Row row, double multiplier) {
      rest[row][factors.steps[k].column] -= multiplier * factors.steps[k].pivot;
      for (const auto entry : factors.upper_rows[k]) {
        rest[row][entry.index] -= multiplier * entry.value;
      }
    };
    subtract_row(factors.steps[k].row, 1);
    for (const auto entry : factors.lower_columns[k]) subtract_row(entry.index, entry.value);
  }
  double error = 0;
  for (const std::vector<double>& row : rest) {
    for (const double value : row) error += std::abs(value);
  }
  return error;
}

lp::KernelFactors dense_factors(const lp::Kernel& kernel, InstructionSet instructions) {
  lp::Markowitz untouched;
  untouched.start(kernel, 1);
  lp::DenseTail dense(instructions);
  for (dense.start(kernel, untouched); !dense.finished();) dense.step();
  lp::KernelFactors factors;
  dense.append_to(factors);
  return factors;
}

TEST_CASE("The dense tail gives the same factors with every instruction set") {
  Random random(1);
  const lp::Kernel kernel = kernel_of(random_columns(random, 53, 53, 40));
  const lp::KernelFactors plain = dense_factors(kernel, InstructionSet::plain);
  CHECK(product_error(kernel, plain) < 1e-10);
  for (const InstructionSet instructions : {InstructionSet::avx2, InstructionSet::avx512}) {
    if (instructions > lp::best_instruction_set()) continue;
    const lp::KernelFactors wide = dense_factors(kernel, instructions);
    for (Index k = 0; k < 53; ++k) REQUIRE(wide.steps[k].pivot == plain.steps[k].pivot);
  }
}

TEST_CASE("UMFPACK factorizes a kernel if the build has it, and declines otherwise") {
  constexpr bool kExpected = FOOTHOLD_EXPECT_UMFPACK != 0;
  Random random(2);
  const lp::Kernel kernel = kernel_of(random_columns(random, 60, 60, 3));
  lp::KernelFactors factors;
  Work work = 0;
  REQUIRE(lp::has_umfpack() == kExpected);
  REQUIRE(lp::factorize_with_umfpack(kernel, 0.1, factors, work) == kExpected);
  if (kExpected) CHECK(product_error(kernel, factors) < 1e-10);
}

TEST_CASE("An elimination whose entries grow is done again with safer pivots") {
  // 1 on the diagonal, −8 below it, and a dense last row and column. The sparsest pivots run down
  // the diagonal, pass the first threshold, and multiply the last column by 8 at each step.
  constexpr Index kRows = 40;
  SparseMatrix columns;
  for (Column column = 0; column + 1 < kRows; ++column) {
    columns.add_entry(column, 1);
    columns.add_entry(column + 1, column + 2 < kRows ? -8 : 100);
    if (column + 2 < kRows) columns.add_entry(kRows - 1, 0.3);
    columns.close_vector();
  }
  for (Row row = 0; row < kRows; ++row) columns.add_entry(row, 1 + 0.01 * row);
  columns.close_vector();

  const lp::Kernel kernel = kernel_of(columns);
  lp::Markowitz hasty;
  lp::KernelFactors factors;
  for (hasty.start(kernel, 0.1); hasty.columns_left() > 0;) hasty.step(factors);
  REQUIRE(std::any_of(factors.steps.begin(), factors.steps.end(),
                      [](const auto& step) { return std::abs(step.pivot) > 1e20; }));

  FactoredBasis basis(columns, kRows);
  REQUIRE(basis.factorize() == lp::BasisFactor::Outcome::factorized);
  Random random(3);
  CHECK(basis.solve_error(random) < 1e-12);
}

TEST_CASE("Settings get safer by the threshold first and by UMFPACK last") {
  lp::PivotSettings settings;
  const double first = settings.threshold();
  REQUIRE(settings.make_safer());
  CHECK(settings.threshold() > first);
  CHECK_FALSE(settings.uses_umfpack());
  while (settings.make_safer()) REQUIRE(settings.threshold() <= 1);
  CHECK(settings.uses_umfpack() == lp::has_umfpack());
  settings.make_sparser();
  CHECK_FALSE(settings.uses_umfpack());
}

}  // namespace
}  // namespace foothold::test
