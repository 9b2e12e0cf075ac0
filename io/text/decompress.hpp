#pragma once

#include <string>

#include "foothold/lp/budget.hpp"
#include "text/bytes.hpp"

namespace foothold::io {

/// Unpacks gzip and bzip2 data, refuses other known archives, and returns all else as it is.
[[nodiscard]] Bytes decompress(Bytes bytes, const std::string& name, Budget& budget);

}  // namespace foothold::io
