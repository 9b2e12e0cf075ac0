#pragma once

#include <span>
#include <string>
#include <vector>

#include "foothold/mip/model.hpp"

namespace foothold::cli {

/// The names of the rows, then of the indicator rows, then of the ordered sets.
[[nodiscard]] std::vector<std::string> constraint_names(const mip::Model& model);

/// The places of the names that a pattern matches as a whole. `*` is any text, and `?` any
/// character. Brackets stand for themselves, as in `cover[3,*]`; if no name matches so, they are
/// a class of characters, as in a shell's `c[1-3]`. Throws UsageError, naming the flag, if nothing
/// matches.
[[nodiscard]] std::vector<Index> matching_names(std::span<const std::string> names,
                                                const std::string& pattern, const char* flag);

}  // namespace foothold::cli
