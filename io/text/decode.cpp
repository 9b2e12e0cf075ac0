#include "text/decode.hpp"

#include <array>
#include <bit>
#include <cstdint>
#include <optional>

#include "text/reading.hpp"
#include "text/words.hpp"

namespace foothold::io {
namespace {

constexpr std::uint32_t kByteOrderMark = 0xFEFF;
constexpr std::size_t kScannedBytesPerWorkUnit = 32;

struct WideEncoding {
  std::size_t width;
  bool big_endian;

  [[nodiscard]] std::uint32_t unit(std::string_view data, std::size_t at) const {
    std::uint32_t value = 0;
    for (std::size_t k = 0; k < width; ++k) {
      value = value << 8 | static_cast<unsigned char>(data[at + (big_endian ? k : width - 1 - k)]);
    }
    return value;
  }
};

/// All our formats start with ASCII, which gives a wide encoding away even without a mark.
std::optional<WideEncoding> wide_encoding(std::string_view data) {
  constexpr std::array<WideEncoding, 4> kEncodings{{{4, false}, {4, true}, {2, false}, {2, true}}};
  for (const WideEncoding encoding : kEncodings) {
    if (data.size() < encoding.width) continue;
    const std::uint32_t first = encoding.unit(data, 0);
    if (first == kByteOrderMark || (first >= '\t' && first <= '~')) return encoding;
  }
  return std::nullopt;
}

void append_utf8(Bytes& text, std::uint32_t code) {
  constexpr std::array<std::uint32_t, 4> kLead{0x00, 0xC0, 0xE0, 0xF0};
  const int followers = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  char* out = text.room(kLead.size());
  *out++ = static_cast<char>(kLead[followers] | code >> 6 * followers);
  for (int k = followers - 1; k >= 0; --k) {
    *out++ = static_cast<char>(0x80 | (code >> 6 * k & 0x3F));
  }
  text.resize(text.size() + followers + 1);
}

Bytes to_utf8(std::string_view data, WideEncoding encoding, const std::string& name,
              Budget& budget) {
  const auto is_surrogate = [](std::uint32_t unit, std::uint32_t first) {
    return unit >= first && unit < first + 0x400;
  };
  Bytes text;
  std::size_t at = 0;
  for (; at + encoding.width <= data.size(); at += encoding.width) {
    std::uint32_t code = encoding.unit(data, at);
    if (is_surrogate(code, 0xD800) && at + 2 * encoding.width <= data.size() &&
        is_surrogate(encoding.unit(data, at + encoding.width), 0xDC00)) {
      at += encoding.width;
      code = 0x10000 + ((code - 0xD800) << 10) + (encoding.unit(data, at) - 0xDC00);
    }
    if (code > 0x10FFFF) break;
    append_utf8(text, code);
    charge(budget, encoding.width);
  }
  if (at != data.size()) refuse_file(name, "not a text file, or damaged UTF-16 or UTF-32");
  check_text_size(name, text.size());
  return text;
}

/// Replaces each carriage return that ends a line by itself in [from, to). `text` is padded.
void mend_line_ends(Bytes& text, std::size_t from, std::size_t to) {
  char* const data = text.data();
  const std::string_view part(data, to);
  for (std::size_t at = part.find('\r', from); at != part.npos; at = part.find('\r', at + 1)) {
    if (data[at + 1] != '\n') data[at] = '\n';
  }
}

/// Files that were joined have byte-order marks at the start of inner lines.
void blank_inner_marks(Bytes& text, std::size_t from, std::size_t to) {
  char* const data = text.data();
  const std::string_view part(data, to);
  for (std::size_t at = from; (at = part.find(kUtf8Mark[0], at)) != part.npos; ++at) {
    if (at > 0 && data[at - 1] == '\n' && text.view().substr(at).starts_with(kUtf8Mark)) {
      std::fill_n(data + at, kUtf8Mark.size(), ' ');
    }
  }
}

}  // namespace

bool is_utf8(std::string_view text) {
  int followers = 0;
  for (const char c : text) {
    const int ones = std::countl_one(static_cast<unsigned char>(c));
    if ((ones == 1) != (followers > 0) || ones > 4) return false;
    followers = ones == 1 ? followers - 1 : std::max(ones - 1, 0);
  }
  return followers == 0;
}

std::string as_utf8(std::string_view text) {
  if (is_utf8(text)) return std::string(text);
  // Where Windows-1252 differs from Latin-1: the bytes 0x80 to 0x9F.
  constexpr std::u16string_view kExtras =
      u"€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";
  static_assert(kExtras.size() == 0x20);
  Bytes converted;
  for (const unsigned char byte : text) {
    append_utf8(converted, byte >= 0x80 && byte < 0xA0 ? kExtras[byte - 0x80] : byte);
  }
  return std::string(converted.view());
}

Bytes decode(Bytes bytes, const std::string& name, Budget& budget) {
  if (const auto encoding = wide_encoding(bytes.view())) {
    bytes = to_utf8(bytes.view(), *encoding, name, budget);
  }
  while (bytes.view().starts_with(kUtf8Mark)) bytes.remove_prefix(kUtf8Mark.size());
  while (bytes.view().ends_with('\x1A') || bytes.view().ends_with('\0')) {
    bytes.resize(bytes.size() - 1);
  }
  bytes.pad();
  std::size_t line_start = 0;
  for (std::size_t from = 0; from < bytes.size(); from += kBytesPerStep) {
    const std::string_view part = bytes.view().substr(from, kBytesPerStep);
    if (part.find('\0') != part.npos) refuse_zero_bytes(name);
    mend_line_ends(bytes, from, from + part.size());
    blank_inner_marks(bytes, from, from + part.size());
    const std::size_t first_end = part.find('\n');
    if (from + std::min(first_end, part.size()) - line_start > kMaxLineBytes) {
      refuse_file(name, "a line has more than 500 MB, which is the limit");
    }
    if (first_end != part.npos) line_start = from + part.rfind('\n') + 1;
    charge(budget, part.size() / kScannedBytesPerWorkUnit);
  }
  return bytes;
}

}  // namespace foothold::io
