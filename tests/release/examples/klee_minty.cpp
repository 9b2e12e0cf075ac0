// Counts the pivots that each pricing rule takes on the Klee–Minty cube
//
//   max Σⱼ 2ⁿ⁻ʲ·xⱼ   subject to   2ⁱ·x₁ + … + 4·xᵢ₋₁ + xᵢ ≤ 5ⁱ  (i = 1..n),   x ≥ 0,
//
// on which Dantzig's rule visits all 2ⁿ vertices. The last column shows a rule of your own.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <iomanip>
#include <iostream>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "foothold/lp/simplex.hpp"

namespace {

using namespace foothold;

lp::LinearProgram klee_minty_cube(int n) {
  lp::LinearProgram cube;
  for (int i = 1; i <= n; ++i) cube.add_row(-kInfinity, std::pow(5, i));
  for (int j = 1; j <= n; ++j) {
    SparseVector column;
    column.add(j - 1, 1);
    for (int i = j + 1; i <= n; ++i) column.add(i - 1, std::pow(2, i - j + 1));
    cube.add_column(-std::pow(2, n - j), 0, kInfinity, column.view());
  }
  return cube;
}

/// Zadeh's rule: of the improving variables, the one that has entered least often.
lp::PricingRule least_entered(Index variable_count) {
  return [entries = std::vector<int>(variable_count)](
             std::span<const lp::PricingCandidate> candidates) mutable {
    const auto rarer = [&](const lp::PricingCandidate& a, const lp::PricingCandidate& b) {
      return entries[a.variable] < entries[b.variable];
    };
    const lp::Variable chosen =
        std::min_element(candidates.begin(), candidates.end(), rarer)->variable;
    ++entries[chosen];
    return chosen;
  };
}

std::int64_t count_pivots(const lp::LinearProgram& cube, lp::Pricing pricing,
                          lp::PricingRule own_rule = {}) {
  // Scaling or a crash basis would undo the construction.
  lp::Simplex simplex(cube, {.pricing = pricing, .scale = false, .crash = false, .perturb = false});
  simplex.set_pricing_rule(std::move(own_rule));
  Budget unlimited;
  if (simplex.solve(unlimited, lp::Method::primal) != lp::Status::optimal) {
    throw std::runtime_error("the simplex method did not reach the optimum");
  }
  return simplex.iterations();
}

void print_table() {
  constexpr int kLargestCube = 12;
  constexpr int kWidth = 15;
  std::cout << " n";
  for (const char* rule : {"dantzig", "bland", "devex", "steepest-edge", "least-entered"}) {
    std::cout << std::setw(kWidth) << rule;
  }
  for (int n = 2; n <= kLargestCube; ++n) {
    const lp::LinearProgram cube = klee_minty_cube(n);
    std::cout << '\n' << std::setw(2) << n;
    for (const lp::Pricing pricing : {lp::Pricing::dantzig, lp::Pricing::bland, lp::Pricing::devex,
                                      lp::Pricing::steepest_edge}) {
      std::cout << std::setw(kWidth) << count_pivots(cube, pricing);
    }
    std::cout << std::setw(kWidth)
              << count_pivots(cube, lp::Pricing::automatic, least_entered(2 * n));
  }
  std::cout << '\n';
}

}  // namespace

int main() {
  try {
    print_table();
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
