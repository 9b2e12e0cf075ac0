#include "options/text.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <locale>
#include <sstream>

namespace foothold::heuristics {

std::string to_text(double number, int digits) {
  std::array<char, 32> buffer{};
  const std::to_chars_result end = std::to_chars(buffer.data(), buffer.data() + buffer.size(),
                                                 number, std::chars_format::general, digits);
  return {buffer.data(), end.ptr};
}

std::string to_fixed_text(double number, int decimals) {
  std::array<char, 340> buffer{};  // The largest double has 309 digits.
  const std::to_chars_result end = std::to_chars(buffer.data(), buffer.data() + buffer.size(),
                                                 number, std::chars_format::fixed, decimals);
  return {buffer.data(), end.ptr};
}

double parse_number(const std::string& text) {
  if (const std::string word = in_lower_case(text); word == "inf" || word == "infinity")
    return HUGE_VAL;
  // Not every standard library has std::from_chars for doubles.
  std::istringstream stream(text);
  stream.imbue(std::locale::classic());
  double number = 0;
  if (!(stream >> number) || !stream.eof() || !std::isfinite(number)) return std::nan("");
  return number;
}

std::string in_lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
  }
  return lower;
}

std::optional<bool> parse_switch(std::string_view text) {
  const std::string word = in_lower_case(text);  // Pyomo passes on Python's "True".
  if (word == "on" || word == "true" || word == "1") return true;
  if (word == "off" || word == "false" || word == "0") return false;
  return std::nullopt;
}

std::string join(std::span<const std::string_view> words) {
  std::string text;
  for (const std::string_view word : words) {
    if (!text.empty()) text += ", ";
    text += word;
  }
  return text;
}

}  // namespace foothold::heuristics
