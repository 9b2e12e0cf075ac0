#pragma once

#include <string>

#include "foothold/lp/budget.hpp"
#include "text/bytes.hpp"

namespace foothold::io {

/// Turns UTF-16 and UTF-32 into UTF-8, drops a byte-order mark and DOS's end-of-file mark, and
/// makes every line end in a line feed. Other bytes stay as they are, whatever their code page.
[[nodiscard]] Bytes decode(Bytes bytes, const std::string& name, Budget& budget);

}  // namespace foothold::io
