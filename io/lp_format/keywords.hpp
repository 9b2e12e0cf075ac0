#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace foothold::io {

/// Follows the second of two rows that stand for one range. Other readers see two rows.
inline constexpr std::string_view kUpperHalfComment = "\\ upper side of the row above";

/// The sections that may follow the objective.
enum class LpSection : std::uint8_t {
  rows,
  bounds,
  generals,
  binaries,
  integers,  ///< Programs disagree on a column that is listed here and has no bounds.
  ints,
  semi_continuous,
  semi_integer,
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
