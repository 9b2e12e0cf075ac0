#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <vector>

// The values of flags and named options. For a text that will not do, each function throws
// std::invalid_argument with what it expects.
namespace foothold::heuristics {

/// 0 or more, and perhaps infinite.
[[nodiscard]] double to_number(const std::string& text);

/// Takes 1e9 as well as 1000000000.
[[nodiscard]] double to_whole_number(const std::string& text, int least);

/// A count beyond the type's range means no limit.
template <class Integer>
[[nodiscard]] Integer to_count(const std::string& text, int least) {
  constexpr Integer kLargest = std::numeric_limits<Integer>::max();
  const double value = to_whole_number(text, least);
  return value < static_cast<double>(kLargest) ? static_cast<Integer>(value) : kLargest;
}

[[nodiscard]] std::uint64_t to_seed(const std::string& text);

[[nodiscard]] bool to_switch(const std::string& text);

/// Splits at commas. An empty text is one empty name.
[[nodiscard]] std::vector<std::string> to_names(const std::string& text);

}  // namespace foothold::heuristics
