#pragma once

// Debian 12's Emscripten comes with libc++ 13, which lacks parts of C++20. The build includes this
// before every source, so that the libraries need not know.

#include <version>

#ifndef __cpp_lib_ranges
#include "range_algorithms.hpp"
#endif

#if _LIBCPP_VERSION < 14000
#include "double_to_chars.hpp"

namespace std {

template <class To, class From>
constexpr To bit_cast(const From& from) noexcept {
  return __builtin_bit_cast(To, from);
}

}  // namespace std
#endif
