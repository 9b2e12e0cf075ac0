#pragma once

#include <string>
#include <string_view>

#include "foothold/lp/budget.hpp"

namespace foothold::io {

// Both throw std::invalid_argument if the build lacks the library.
[[nodiscard]] std::string pack_gzip(std::string_view text, Budget& budget);
[[nodiscard]] std::string pack_bzip2(std::string_view text, Budget& budget);

}  // namespace foothold::io
