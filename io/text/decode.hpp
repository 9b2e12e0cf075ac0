#pragma once

#include <string>

#include "bytes/bytes.hpp"
#include "foothold/lp/budget.hpp"

namespace foothold::io {

/// Turns what a byte-order mark declares to be UTF-16 or UTF-32 into UTF-8, drops that mark and
/// DOS's end-of-file mark, and makes every line end in a line feed. Other bytes stay as they are.
[[nodiscard]] Bytes decode(Bytes bytes, const std::string& name, Budget& budget);

}  // namespace foothold::io
