#pragma once

#include <cmath>
#include <optional>
#include <string_view>

#include "text/source.hpp"
#include "text/words.hpp"

namespace foothold::io {

/// Reads the longest decimal number at the start of `text`, correctly rounded, and returns its
/// length, or 0.
[[nodiscard]] std::size_t scan_number(std::string_view text, double& value);

/// The value of a word that is one whole number, or else NaN. It takes a plus sign, Fortran's D
/// exponents, `inf` and `infinity`.
[[nodiscard]] double parse_number(std::string_view word);

/// The shortest digits that read back exactly.
void append_number(std::string& text, double value);

[[noreturn]] void fail_on_number(const Source& source, std::string_view word);

[[nodiscard]] inline double read_number(const Source& source, std::string_view word) {
  const double value = parse_number(word);
  if (std::isnan(value)) fail_on_number(source, word);
  return value;
}

[[nodiscard]] inline double read_finite_number(const Source& source, std::string_view word) {
  const double value = parse_number(word);
  if (!std::isfinite(value)) fail_on_number(source, word);
  return value;
}

}  // namespace foothold::io
