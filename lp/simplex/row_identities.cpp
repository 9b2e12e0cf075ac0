#include "simplex/row_identities.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "base/random.hpp"

namespace foothold::lp {

void RowIdentities::add(SparseView entries, Interval bounds) {
  const auto hash = [](Index key, double value) {
    return mix_bits(mix_bits(key) + std::bit_cast<std::uint64_t>(value));
  };
  // A sum does not depend on the order of the entries. No row's number has the top bit.
  std::uint64_t sum = hash(-1, bounds.lower) + hash(-2, bounds.upper);
  for (const auto [column, value] : entries) sum += hash(column, value);
  later.push_back(sum | std::uint64_t{1} << 63U);
}

void RowIdentities::remove(const Renumbering& rows) {
  if (const Index count = plain_count - rows.first(); count > 0) {
    later.insert(later.begin(), count, 0);
    plain_count = rows.first();
    std::iota(later.begin(), later.begin() + count, plain_count);
  }
  rows.apply(later, -plain_count);
}

std::vector<Row> RowIdentities::numbers_in(const RowIdentities& other) const {
  const Index common = std::min(plain_count, other.plain_count);
  const auto sorted = [common](const RowIdentities& rows) {
    std::vector<std::pair<std::uint64_t, Row>> pairs;
    for (Row row = common; row < rows.plain_count + size_of(rows.later); ++row) {
      pairs.emplace_back(row < rows.plain_count ? row : rows.later[row - rows.plain_count], row);
    }
    std::ranges::sort(pairs);
    return pairs;
  };
  std::vector<Row> numbers(plain_count + later.size(), kNone);
  std::iota(numbers.begin(), this == &other ? numbers.end() : numbers.begin() + common, 0);
  if (this == &other) return numbers;
  const auto theirs = sorted(other);
  auto match = theirs.begin();
  for (const auto& [identity, row] : sorted(*this)) {
    while (match != theirs.end() && match->first < identity) ++match;
    if (match != theirs.end() && match->first == identity) numbers[row] = (match++)->second;
  }
  return numbers;
}

}  // namespace foothold::lp
