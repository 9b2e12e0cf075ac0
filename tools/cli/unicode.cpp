#include "unicode.hpp"

#include <array>
#include <cstdint>

namespace foothold::cli {
namespace {

/// The length of the valid UTF-8 sequence that starts the text, or 0.
std::size_t sequence_length(std::string_view text) {
  constexpr std::array<std::uint32_t, 5> kSmallestCode{0, 0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return 1;
  const std::size_t length = lead < 0xE0 ? 2 : (lead < 0xF0 ? 3 : 4);
  if (lead < 0xC0 || lead > 0xF4 || text.size() < length) return 0;
  std::uint32_t code = lead & (0x7F >> length);
  for (std::size_t k = 1; k < length; ++k) {
    if ((text[k] & 0xC0) != 0x80) return 0;
    code = code << 6 | (text[k] & 0x3F);
  }
  const bool surrogate = code >= 0xD800 && code < 0xE000;
  return code >= kSmallestCode[length] && code <= 0x10FFFF && !surrogate ? length : 0;
}

}  // namespace

std::string to_utf8(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const std::size_t length = sequence_length(bytes);
    if (length > 0) {
      text += bytes.substr(0, length);
    } else {
      const auto code = static_cast<unsigned char>(bytes[0]);
      text += {static_cast<char>(0xC0 | code >> 6), static_cast<char>(0x80 | (code & 0x3F))};
    }
    bytes.remove_prefix(length > 0 ? length : 1);
  }
  return text;
}

std::string printable(std::string_view bytes) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  const std::string text = to_utf8(bytes);
  std::string shown;
  for (std::size_t at = 0; at < text.size(); ++at) {
    // The controls from U+0080 to U+009F are the byte C2 and then their own code.
    const bool high_control = text[at] == '\xC2' && static_cast<unsigned char>(text[at + 1]) < 0xA0;
    const auto code = static_cast<unsigned char>(text[high_control ? ++at : at]);
    if (high_control || code < 0x20 || code == 0x7F) {
      shown += {'\\', 'x', kDigits[code >> 4], kDigits[code & 0xF]};
    } else {
      shown += text[at];
    }
  }
  return shown;
}

}  // namespace foothold::cli
