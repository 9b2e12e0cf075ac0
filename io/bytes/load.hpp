#pragma once

#include <string>

#include "bytes/bytes.hpp"
#include "foothold/lp/budget.hpp"

namespace foothold::io {

/// All bytes of a file, a pipe or, for the path "-", standard input. Errors call it `name`.
[[nodiscard]] Bytes load(const std::string& path, const std::string& name, Budget& budget);

/// What `load` spends on a file of this size, for callers who bring its bytes themselves.
[[nodiscard]] std::size_t loading_work(std::size_t size);

}  // namespace foothold::io
