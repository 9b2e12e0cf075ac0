#include "text/decode.hpp"

#include <utf8/checked.h>

#include <bit>
#include <type_traits>
#include <utility>
#include <vector>

#include "bytes/reading.hpp"
#include "text/words.hpp"

namespace foothold::io {
namespace {

constexpr std::size_t kScannedBytesPerWorkUnit = 32;

template <class Unit>
Unit take_unit(std::string_view& data, std::endian order) {
  Unit unit = 0;
  for (std::size_t k = 0; k < sizeof(Unit); ++k) {
    const char byte = data[order == std::endian::big ? k : sizeof(Unit) - 1 - k];
    unit = static_cast<Unit>(unit << 8 | static_cast<unsigned char>(byte));
  }
  data.remove_prefix(sizeof(Unit));
  return unit;
}

template <class Unit>
Bytes transcode(std::string_view data, std::endian order, const std::string& name,
                Budget& budget) try {
  constexpr std::size_t kLongestSequence = 4;
  if (data.size() % sizeof(Unit) != 0) throw utf8::not_enough_room();
  Bytes text;
  for (std::vector<Unit> units; !data.empty(); units.clear()) {
    // A step ends after an ASCII character, and so not within a surrogate pair.
    while (!data.empty() && (units.size() < kBytesPerStep || units.back() > '~')) {
      units.push_back(take_unit<Unit>(data, order));
    }
    char* end = text.room(kLongestSequence * units.size());
    if constexpr (std::is_same_v<Unit, char16_t>) {
      end = utf8::utf16to8(units.begin(), units.end(), end);
    } else {
      end = utf8::utf32to8(units.begin(), units.end(), end);
    }
    text.resize(end - text.data());
    check_text_size(name, text.size());
    charge(budget, sizeof(Unit) * units.size());
  }
  return text;
} catch (const utf8::exception&) {
  refuse_file(name, "damaged or cut-off UTF-" + std::to_string(8 * sizeof(Unit)));
}

Bytes by_byte_order_mark(Bytes bytes, const std::string& name, Budget& budget) {
  using namespace std::string_view_literals;
  constexpr std::endian kBig = std::endian::big;
  constexpr std::endian kLittle = std::endian::little;
  const std::string_view data = bytes.view();
  if (data.starts_with("\xFF\xFE\0\0"sv)) return transcode<char32_t>(data, kLittle, name, budget);
  if (data.starts_with("\0\0\xFE\xFF"sv)) return transcode<char32_t>(data, kBig, name, budget);
  if (data.starts_with("\xFF\xFE")) return transcode<char16_t>(data, kLittle, name, budget);
  if (data.starts_with("\xFE\xFF")) return transcode<char16_t>(data, kBig, name, budget);
  return bytes;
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

Bytes decode(Bytes bytes, const std::string& name, Budget& budget) {
  bytes = by_byte_order_mark(std::move(bytes), name, budget);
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
