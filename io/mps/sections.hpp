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

/// The section that this line opens, or nothing for a line of data. `current` is the open section.
[[nodiscard]] std::optional<MpsSection> section_opened_by(const Line& line, MpsSection current);

}  // namespace foothold::io
