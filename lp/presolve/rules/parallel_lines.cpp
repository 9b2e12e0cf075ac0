#include "presolve/rules/parallel_lines.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <map>
#include <vector>

#include "base/random.hpp"

namespace foothold::presolving {
namespace {

constexpr Work kWorkPerLine = 15;

/// The same for multiples of a line, in any order of entries. The values enter through a random
/// linear form over the entry of least index, cut to single precision to hide rounding.
std::uint32_t fingerprint(Line line, std::span<const float> weights) {
  std::uint64_t pattern = 0;
  double form = 0;
  std::uint64_t least = ~std::uint64_t{0};  // The least index, above its position.
  for (std::uint32_t position = 0; position < line.size(); ++position) {
    const Nonzero& entry = line[position];
    pattern += std::bit_cast<std::uint32_t>(weights[entry.index]);
    form += weights[entry.index] * entry.value;
    least = std::min(least, static_cast<std::uint64_t>(entry.index) << 32U | position);
  }
  const double scaled = form / line[static_cast<std::uint32_t>(least)].value;
  const std::uint64_t leading_bits = (std::bit_cast<std::uint64_t>(scaled) + (1U << 27U)) >> 28U;
  return static_cast<std::uint32_t>(mix_bits(mix_bits(pattern) + leading_bits));
}

/// The factor that makes `other` from `first`, or zero. `dense` is all zero before and after.
double ratio_of(Line other, Line first, std::vector<double>& dense) {
  if (other.size() != first.size()) return 0;
  for (const Nonzero& entry : first) dense[entry.index] = entry.value;
  const double base = dense[other[0].index];
  const double ratio = base == 0 ? 0 : other[0].value / base;
  const bool parallel = std::ranges::all_of(other, [&](const Nonzero& entry) {
    return nearly_equal(entry.value, ratio * dense[entry.index]);
  });
  for (const Nonzero& entry : first) dense[entry.index] = 0;
  return parallel ? ratio : 0;
}

}  // namespace

void visit_parallel_lines(const Lines& lines, Index dimension, Reducer& reducer,
                          const std::function<void(std::span<Multiple>)>& visit) {
  std::size_t count = 0;
  for (Index line = 0; line < lines.size(); ++line) count += lines[line].empty() ? 0 : 1;
  std::vector<float> weights(dimension);
  Random random;
  for (float& weight : weights) weight = static_cast<float>(random.uniform(1, 2));

  struct Slot {
    std::uint32_t fingerprint = 0;
    Index line = kNone;
  };
  std::vector<Slot> table(std::bit_ceil(2 * count + 1));
  const std::size_t mask = table.size() - 1;
  std::vector<double> dense;
  std::map<Index, std::vector<Multiple>> classes;  // By their first line.
  reducer.budget().spend(lines.size() + dimension);
  for (Index line = 0; line < lines.size(); ++line) {
    if (lines[line].empty()) continue;
    if (!reducer.proceed(kWorkPerLine + work::kUpdate * size_of(lines[line]))) break;
    const std::uint32_t key = fingerprint(lines[line], weights);
    std::size_t slot = key & mask;
    while (table[slot].line != kNone && table[slot].fingerprint != key) slot = (slot + 1) & mask;
    if (table[slot].line == kNone) {
      table[slot] = {key, line};
      continue;
    }
    dense.resize(dimension, 0.0);
    const double ratio = ratio_of(lines[line], lines[table[slot].line], dense);
    if (ratio != 0) classes[table[slot].line].push_back({line, ratio});
  }
  for (auto& [first, members] : classes) {
    members.insert(members.begin(), {first, 1.0});
    if (!reducer.proceed(size_of(members) *
                         (kWorkPerLine + work::kScatter * size_of(lines[first]))))
      return;
    visit(members);
  }
}

}  // namespace foothold::presolving
