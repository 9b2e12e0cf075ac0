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
[[nodiscard]] double parse_any_number(std::string_view word);

/// The same, with a short cut for small integers, which most coefficients are.
[[nodiscard]] inline double parse_number(std::string_view word) {
  constexpr std::size_t kMostDigits = 9;
  if (word.empty()) return parse_any_number(word);
  const bool negative = word.front() == '-';
  const std::size_t digits = word.size() - negative;
  if (digits == 0 || digits > kMostDigits) return parse_any_number(word);
  int value = 0;
  for (std::size_t k = negative; k < word.size(); ++k) {
    if (!is_digit(word[k])) return parse_any_number(word);
    value = 10 * value + (word[k] - '0');
  }
  return value * (1 - 2 * negative);
}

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
