#pragma once

#include <bit>
#include <cstdint>

namespace foothold::heuristics {

/// The sequence 1 1 2 1 1 2 4 1 … (Luby, Sinclair and Zuckerman 1993), from index 0.
[[nodiscard]] inline std::int64_t luby(std::int64_t index) {
  auto place = static_cast<std::uint64_t>(index) + 1;
  while (!std::has_single_bit(place + 1)) place -= std::bit_floor(place) - 1;
  return static_cast<std::int64_t>((place + 1) / 2);
}

}  // namespace foothold::heuristics
