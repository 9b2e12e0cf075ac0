#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "foothold/io/errors.hpp"
#include "foothold/lp/budget.hpp"

namespace foothold::io {

/// Turns a name into one that all common readers of a format take, and keeps one that they do.
/// Appending "_2" to a result keeps it valid.
using Spelling = std::string (*)(std::string_view name);

[[nodiscard]] std::string mps_spelling(std::string_view name);
[[nodiscard]] std::string lp_spelling(std::string_view name);

/// Respells the names and makes them distinct. A valid name stays with the first that has it.
/// The names from `given` on are the writer's own, so their change is not worth a warning.
void make_distinct(std::vector<std::string>& names, std::size_t given, Spelling spelling,
                   std::string_view kind, Budget& budget, const WarningHandler& warn);

}  // namespace foothold::io
