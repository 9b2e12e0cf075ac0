#include "base/vector_kernels.hpp"

#include <vector>

#include "base/random.hpp"
#include "support/catch.hpp"

using namespace foothold;
using namespace foothold::lp;

namespace {

/// Small multiples of a tenth, so that there are zeros and ties.
template <class Number>
std::vector<Number> random_numbers(Random& random, Index count, int lowest, int highest) {
  std::vector<Number> numbers(count);
  for (Number& number : numbers)
    number = static_cast<Number>(0.1 * random.between(lowest, highest));
  return numbers;
}

std::vector<Index> nonzeros(const VectorKernels& kernels, const std::vector<double>& values) {
  std::vector<Index> indices(values.size() + 1);
  indices.resize(kernels.list_nonzeros(values.data(), size_of(values), indices.data()));
  return indices;
}

}  // namespace

TEST_CASE("every version of a vector kernel gives the bits of the plain one") {
  const auto set = GENERATE(InstructionSet::plain, InstructionSet::avx2, InstructionSet::avx512);
  if (set > best_instruction_set()) return;
  const VectorKernels& plain = vector_kernels(InstructionSet::plain);
  const VectorKernels& kernels = vector_kernels(set);
  Random random;
  for (int trial = 0; trial < 1000; ++trial) {
    const auto scores = random_numbers<float>(random, kBlockSize, 0, trial % 100);
    REQUIRE(kernels.best_in_block(scores.data()) == plain.best_in_block(scores.data()));

    const Index count = random.between(0, kBlockSize);
    auto row = random_numbers<double>(random, count, -3, 3);
    const auto direction = random_numbers<double>(random, count, -1, 1);
    auto costs = random_numbers<double>(random, count, -9, 9);
    const double sign = random.chance(0.5) ? 1 : -1;
    const auto mask = [&](const VectorKernels& version) {
      return version.blocking_mask(row.data(), direction.data(), costs.data(), count, sign, 1e-9,
                                   2);
    };
    REQUIRE(mask(kernels) == mask(plain));

    std::vector<Index> expected_nonzeros;
    std::vector<double> expected_costs = costs;
    for (Index j = 0; j < count; ++j) {
      if (row[j] != 0) expected_nonzeros.push_back(j);
      expected_costs[j] -= 0.3 * row[j];
    }
    REQUIRE(nonzeros(kernels, row) == expected_nonzeros);
    std::vector<double> difference = costs;
    kernels.subtract(difference.data(), 0.3, row.data(), count);
    REQUIRE(difference == expected_costs);
    kernels.subtract_and_clear(costs.data(), 0.3, row.data(), count);
    REQUIRE(costs == expected_costs);
    REQUIRE(row == std::vector(count, 0.0));
  }
}
