#include "report/json_parts.hpp"

#include "text/utf8.hpp"

namespace foothold::report {

std::string shown(std::string_view name) {
  constexpr std::size_t kLongestName = 120;
  std::string text = io::as_utf8(name);
  if (text.size() <= kLongestName) return text;
  const auto letter_at = [&](std::size_t at) {
    while ((text[at] & 0xC0) == 0x80) --at;
    return at;
  };
  const std::size_t from = letter_at(kLongestName / 2);
  return text.replace(from, letter_at(text.size() - kLongestName / 2) - from, "\xE2\x80\xA6");
}

}  // namespace foothold::report
