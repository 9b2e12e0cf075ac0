#pragma once

#include <cstdint>
#include <optional>

#include "text/line_scanner.hpp"

namespace foothold::io {

enum class MpsSection : std::uint8_t {
  none,
  name,
  sense,
  objective_name,
  rows,
  columns,
  right_hand_sides,
  ranges,
  bounds,
  sets,
  indicators,
  end,
  quadratic,
  unsupported,
};

/// Whether some reader takes a line for a header if it starts with this word, whatever follows.
[[nodiscard]] bool is_mps_header_with_words(std::string_view word);

/// The section of which this line could be the header. `current` is the open section.
[[nodiscard]] std::optional<MpsSection> section_named_by(const Line& line, MpsSection current);

/// The section that this line opens, or nothing for a line of data.
[[nodiscard]] inline std::optional<MpsSection> section_opened_by(const Line& line,
                                                                 MpsSection current) {
  // An indented keyword is a header only where data cannot be meant.
  const bool may_be_data =
      current == MpsSection::objective_name || (current >= MpsSection::rows && line.count > 1);
  if (line.is_indented() && may_be_data) return std::nullopt;
  return section_named_by(line, current);
}

}  // namespace foothold::io
