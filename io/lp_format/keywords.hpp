#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace foothold::io {

/// Ends the second of two rows that stand for one range. Other readers see two rows.
inline constexpr std::string_view kUpperHalfComment = " \\ upper side of the row above";

/// The sections that may follow the objective.
enum class LpSection : std::uint8_t {
  rows,
  bounds,
  integers,
  binaries,
  semi_continuous,
  sets,
  end,
  unsupported,
};

struct LpKeyword {
  LpSection section;
  std::string_view text;
};

/// The keyword, of one or two words, with which `text` starts.
[[nodiscard]] std::optional<LpKeyword> keyword_at(std::string_view text);

}  // namespace foothold::io
