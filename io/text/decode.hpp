#pragma once

#include <string>

#include "foothold/lp/budget.hpp"
#include "text/bytes.hpp"

namespace foothold::io {

/// Turns UTF-16 and UTF-32 into UTF-8, drops a byte-order mark and DOS's end-of-file mark, and
/// makes every line end in a line feed. Other bytes stay as they are, whatever their code page.
[[nodiscard]] Bytes decode(Bytes bytes, const std::string& name, Budget& budget);

[[nodiscard]] bool is_utf8(std::string_view text);
/// The text itself if it is UTF-8, and else what it means in Windows-1252.
[[nodiscard]] std::string as_utf8(std::string_view text);

}  // namespace foothold::io
