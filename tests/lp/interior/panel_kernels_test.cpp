#include "interior/cholesky/panel_kernels.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/random.hpp"
#include "interior/cholesky/panel_tiles.hpp"
#include "support/catch.hpp"

namespace foothold::lp {
namespace {

/// Every version that this processor runs, and the widest tile compiled for any processor.
std::vector<PanelKernels> runnable_kernels() {
  std::vector<PanelKernels> kernels;
  for (const auto set : {InstructionSet::plain, InstructionSet::avx2, InstructionSet::avx512}) {
    if (set <= best_instruction_set()) kernels.push_back(panel_kernels(set));
  }
#ifdef __GNUC__
  kernels.push_back({tiles::update<tiles::VectorTile<8>>, tiles::divide<tiles::VectorTile<8>>});
#endif
  return kernels;
}

std::vector<double> random_entries(Random& random, Index count, double size) {
  std::vector<double> entries(count);
  for (double& entry : entries) entry = random.uniform(-size, size);
  return entries;
}

TEST_CASE("every update kernel subtracts L·D·Lᵀ from the given slots") {
  Random random(1);
  std::vector<double> scratch(kPanelScratch);
  for (int trial = 0; trial < 30; ++trial) {
    const Index depth = trial == 0 ? kMaxPanelWidth : random.between(1, 30);
    const Index count = trial == 0 ? kMaxPanelWidth : random.between(1, 30);
    const Index height = count + random.below(50);
    const Index begin = random.chance(0.5) ? 0 : random.below(height);
    std::vector<Index> slots(height, 0);
    for (Index row = 1; row < height; ++row) {
      slots[row] = slots[row - 1] + (random.chance(0.05) ? 2 : 1);
    }
    const Index size = slots.back() + 1;
    std::vector<double> entries = random_entries(random, height * depth, 1);
    const std::vector<double> pivots = random_entries(random, depth, 2);
    const DenseBlock source{entries.data(), height};
    std::vector<double> expected(size * size, 0.0);
    for (Index column = 0; column < count; ++column) {
      for (Index row = std::max(begin, column); row < height; ++row) {
        for (Index k = 0; k < depth; ++k) {
          expected[slots[row] + size * slots[column]] -=
              source(row, k) * pivots[k] * source(column, k);
        }
      }
    }
    for (const PanelKernels& kernels : runnable_kernels()) {
      std::vector<double> result(size * size, 0.0);
      const DenseBlock target{result.data(), size};
      kernels.update({source, pivots.data(), depth, count, begin, height, slots.data(), target},
                     scratch.data());
      double error = 0;
      for (Index column = 0; column < size; ++column) {
        for (Index row = column; row < size; ++row) {
          error += std::abs(target(row, column) - expected[row + size * column]);
        }
      }
      CHECK(error < 1e-10);
    }
  }
}

TEST_CASE("every division kernel gives rows L₂₁ with L₂₁·D·L₁₁ᵀ = A₂₁") {
  Random random(2);
  std::vector<double> scratch(kPanelScratch);
  for (int trial = 0; trial < 20; ++trial) {
    const Index width = trial == 0 ? kMaxPanelWidth : random.between(1, 30);
    const Index height = width + random.between(1, 60);
    const std::vector<double> given = random_entries(random, height * width, 0.2);
    std::vector<double> inverses(width);
    for (double& inverse : inverses) inverse = random.uniform(0.5, 2);
    for (const PanelKernels& kernels : runnable_kernels()) {
      std::vector<double> result = given;
      const DenseBlock panel{result.data(), height};
      kernels.divide({panel, inverses.data(), width, width, height}, scratch.data());
      double error = 0;
      for (Index row = width; row < height; ++row) {
        for (Index column = 0; column < width; ++column) {
          double product = panel(row, column) / inverses[column];
          for (Index k = 0; k < column; ++k) {
            product += panel(row, k) / inverses[k] * given[column + height * k];
          }
          error += std::abs(product - given[row + height * column]);
        }
      }
      CHECK(error < 1e-10);
    }
  }
}

}  // namespace
}  // namespace foothold::lp
