#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "text/name_table.hpp"

// An LP file declares no columns and allows most punctuation in names, so a piece of mathematics
// such as 3×x, (x) or x/2 has the form of a name. This tells which names look like one.

namespace foothold::io {

/// A quick test: false for a name in which `formula_in` can find nothing.
[[nodiscard]] bool may_hold_formula(std::string_view name);

/// What is wrong with a name whatever the other columns are, or "". It is a view into the file.
[[nodiscard]] std::string flaw_in_name(std::string_view name);

struct NameUse {
  bool is_rare;    ///< It has at most one coefficient.
  bool is_listed;  ///< In Bounds or a later section.
  bool is_unused;  ///< Only there.
};

struct Formula {
  std::string complaint;  ///< Follows the name in a message.
  /// Programs do write such names, so it counts only in a file that may be a person's.
  bool is_faint = false;
};

[[nodiscard]] std::optional<Formula> formula_in(std::string_view name, NameUse use,
                                                const NameTable& columns);

}  // namespace foothold::io
