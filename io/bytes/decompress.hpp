#pragma once

#include <string>

#include "bytes/bytes.hpp"
#include "foothold/lp/budget.hpp"

namespace foothold::io {

/// Unpacks gzip and bzip2 data, refuses other known archives, and returns all else as it is.
[[nodiscard]] Bytes decompress(Bytes bytes, const std::string& name, Budget& budget);

}  // namespace foothold::io
