#include "pump/history.hpp"

#include <bit>
#include <cmath>

#include "base/random.hpp"

namespace foothold::heuristics {
namespace {

// Shares closer than this count as equal (Achterberg and Berthold 2007).
constexpr double kShareResolution = 0.005;

}  // namespace

std::uint64_t hash_of(Column column, double value) {
  return value == 0 ? 0 : mix_bits(mix_bits(std::bit_cast<std::uint64_t>(value)) + column);
}

History::Key History::key(std::span<const Column> columns, std::span<const double> target,
                          double share) {
  std::uint64_t hash = 0;
  for (const Column j : columns) hash += hash_of(j, target[j]);
  return {hash, share};
}

History::Visit History::find(Key key) const {
  const auto found = shares_.find(key.hash);
  if (found == shares_.end() || std::abs(found->second - key.share) >= kShareResolution) {
    return Visit::first;
  }
  return key.hash == last_ ? Visit::same_as_last : Visit::earlier;
}

void History::add(Key key) {
  shares_[key.hash] = key.share;
  last_ = key.hash;
}

}  // namespace foothold::heuristics
