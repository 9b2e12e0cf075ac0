#pragma once

#include <cstdint>

#include "text/line_scanner.hpp"
#include "text/source.hpp"

namespace foothold::io {

/// Free MPS separates its fields by blanks. Fixed MPS puts them in set columns, so that names may
/// hold spaces.
enum class Layout : std::uint8_t { free, fixed };

/// Replaces the words of a data line by its fixed fields, leaving out the empty ones.
void split_fixed_fields(Line& line, const Source& source);

/// Nothing in a file states its layout. A space in a name leaves a line with too many words or an
/// unknown name, so `read(Layout::free)` fails on every file that needs the fixed layout. If both
/// fail, the one that came further has found the real fault.
template <class Read>
auto read_in_either_layout(Source& source, Read read) {
  try {
    return read(Layout::free);
  } catch (const InputError& free_error) {
    source.forget_warnings();
    try {
      return read(Layout::fixed);
    } catch (const InputError& fixed_error) {
      throw InputError(fixed_error.line() > free_error.line() ? fixed_error : free_error);
    }
  }
}

}  // namespace foothold::io
