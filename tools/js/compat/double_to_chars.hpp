#pragma once

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <string>

namespace foothold::compat {

inline std::string printed(const char* format, int precision, double value) {
  char text[400];  // The largest double has 309 digits.
  return {text,
          static_cast<std::size_t>(std::snprintf(text, sizeof text, format, precision, value))};
}

/// The fewest digits that read back exactly, in the shorter notation.
inline std::string shortest(double value) {
  if (!std::isfinite(value)) return printed("%.*g", 1, value);
  if (std::abs(value) < 1e5 && value == std::trunc(value)) return printed("%.*f", 0, value);
  // A normal number that needs fewer than 15 digits shows them followed by zeros.
  int decimals = std::isnormal(value) ? 14 : 0;
  std::string scientific = printed("%.*e", decimals, value);
  while (std::strtod(scientific.c_str(), nullptr) != value) {
    scientific = printed("%.*e", ++decimals, value);
  }
  const std::size_t mark = scientific.find('e');
  const int exponent = std::stoi(scientific.substr(mark + 1));
  for (std::size_t at = mark - 1; decimals > 0 && scientific[at] == '0'; --at) --decimals;
  scientific = printed("%.*e", decimals, value);
  const std::string fixed = printed("%.*f", std::max(0, decimals - exponent), value);
  return fixed.size() <= scientific.size() ? fixed : scientific;
}

inline std::to_chars_result put(const std::string& text, char* first, char* last) {
  if (std::ssize(text) > last - first) return {last, std::errc::value_too_large};
  return {std::copy(text.begin(), text.end(), first), std::errc()};
}

}  // namespace foothold::compat

namespace std {

inline to_chars_result to_chars(char* first, char* last, double value) {
  return foothold::compat::put(foothold::compat::shortest(value), first, last);
}

inline to_chars_result to_chars(char* first, char* last, double value, chars_format format,
                                int precision) {
  const char* const pattern = format == chars_format::general ? "%.*g"
                              : format == chars_format::fixed ? "%.*f"
                                                              : "%.*e";
  return foothold::compat::put(foothold::compat::printed(pattern, precision, value), first, last);
}

}  // namespace std
