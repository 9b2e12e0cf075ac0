#include "text/number.hpp"

#include <fast_float/fast_float.h>

#include <array>
#include <charconv>
#include <limits>
#include <string>

#include "text/words.hpp"

namespace foothold::io {
namespace {

constexpr double kNotANumber = std::numeric_limits<double>::quiet_NaN();

double parse_with_fortran_exponent(std::string_view word, std::size_t letter) {
  std::string copy(word);
  copy[letter] = 'e';
  double value = 0;
  return scan_number(copy, value) == copy.size() ? value : kNotANumber;
}

}  // namespace

std::size_t scan_number(std::string_view text, double& value) {
  // On overflow and underflow the value is infinite or zero, which callers judge for themselves.
  return fast_float::from_chars(text.data(), text.data() + text.size(), value).ptr - text.data();
}

double parse_number(std::string_view word) {
  if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
  double value = 0;
  const std::size_t length = scan_number(word, value);
  if (length == 0) return kNotANumber;
  if (length == word.size()) return value;
  return to_lower(word[length]) == 'd' ? parse_with_fortran_exponent(word, length) : kNotANumber;
}

void append_number(std::string& text, double value) {
  std::array<char, 32> digits;
  text.append(digits.data(),
              std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr);
}

void fail_on_number(const Source& source, std::string_view word) {
  if (std::isinf(parse_number(word))) source.fail(word, quote(word) + " must be finite here");
  const bool has_comma = word.find(',') != std::string_view::npos;
  source.fail(word, quote(word) + " is not a number" +
                        (has_comma ? "; write a decimal point and no thousands separator" : ""));
}

}  // namespace foothold::io
