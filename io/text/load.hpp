#pragma once

#include <string>

#include "foothold/lp/budget.hpp"
#include "text/bytes.hpp"

namespace foothold::io {

/// All bytes of a file, a pipe or, for the path "-", standard input. Errors call it `name`.
[[nodiscard]] Bytes load(const std::string& path, const std::string& name, Budget& budget);

}  // namespace foothold::io
