#include "model/name_marks.hpp"

#include <array>
#include <bit>
#include <optional>

#include "text/utf8.hpp"

namespace foothold::io {
namespace {

constexpr char kLegacyNoBreakSpace = '\xA0';

struct CodeRange {
  std::uint32_t first;
  std::uint32_t last;
};

constexpr auto kSpaceCodes = std::to_array<CodeRange>({{0xA0, 0xA0},
                                                       {0x1680, 0x1680},
                                                       {0x2000, 0x200A},
                                                       {0x2028, 0x2029},
                                                       {0x202F, 0x202F},
                                                       {0x205F, 0x205F},
                                                       {0x2800, 0x2800},
                                                       {0x3000, 0x3000}});
// Controls, the soft hyphen, characters of no width, marks of direction, and fillers.
constexpr auto kInvisibleCodes = std::to_array<CodeRange>({{0x00, 0x1F},
                                                           {0x7F, 0x9F},
                                                           {0xAD, 0xAD},
                                                           {0x61C, 0x61C},
                                                           {0x200B, 0x200F},
                                                           {0x202A, 0x202E},
                                                           {0x2060, 0x206F},
                                                           {0x3164, 0x3164},
                                                           {0xFEFF, 0xFEFF},
                                                           {0xFFA0, 0xFFA0}});
constexpr auto kDashCodes = std::to_array<CodeRange>({{0x2D7, 0x2D7},
                                                      {0x2010, 0x2015},
                                                      {0x2043, 0x2043},
                                                      {0x2212, 0x2212},
                                                      {0x2E3A, 0x2E3B},
                                                      {0xFE58, 0xFE58},
                                                      {0xFE63, 0xFE63},
                                                      {0xFF0D, 0xFF0D}});
// ± · × ÷ • ⁄, arrows, the mathematical operators after ∂ ∆ ∇ (which serve as letters), and the
// heavy, small and full-width forms of the ASCII ones.
constexpr auto kOperatorCodes = std::to_array<CodeRange>({{0xB1, 0xB1},
                                                          {0xB7, 0xB7},
                                                          {0xD7, 0xD7},
                                                          {0xF7, 0xF7},
                                                          {0x2022, 0x2022},
                                                          {0x2044, 0x2044},
                                                          {0x2190, 0x21FF},
                                                          {0x2208, 0x22FF},
                                                          {0x2715, 0x2716},
                                                          {0x2795, 0x2797},
                                                          {0x2A00, 0x2AFF},
                                                          {0xFE61, 0xFE66},
                                                          {0xFF0A, 0xFF0B},
                                                          {0xFF0F, 0xFF0F},
                                                          {0xFF1C, 0xFF1E},
                                                          {0xFF3E, 0xFF3E}});
// Exponents and fractions. A subscript is an ordinary part of a name.
constexpr auto kNumeralCodes = std::to_array<CodeRange>(
    {{0xB2, 0xB3}, {0xB9, 0xB9}, {0xBC, 0xBE}, {0x2070, 0x207F}, {0x2150, 0x215F}});

std::optional<Mark::Kind> kind_of(std::uint32_t code, bool starts_name) {
  const auto is_in = [code](const auto& ranges) {
    return std::ranges::any_of(ranges,
                               [code](CodeRange r) { return code >= r.first && code <= r.last; });
  };
  if (is_in(kSpaceCodes)) return Mark::Kind::space;
  if (is_in(kInvisibleCodes)) return Mark::Kind::invisible;
  if (is_in(kDashCodes)) return Mark::Kind::dash;
  if (is_in(kOperatorCodes)) return Mark::Kind::operator_sign;
  const bool is_wide_digit = code >= U'０' && code <= U'９';
  if (is_in(kNumeralCodes) || (starts_name && is_wide_digit)) return Mark::Kind::numeral;
  return std::nullopt;
}

/// The first character of a UTF-8 text, and its length.
std::pair<std::uint32_t, std::size_t> first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  const int ones = std::countl_one(lead);
  std::uint32_t code = lead & 0x7FU >> ones;
  for (int k = 1; k < ones; ++k) code = code << 6 | (text[k] & 0x3FU);
  return {code, std::max(ones, 1)};
}

std::vector<Mark> marks_in_utf8(std::string_view name) {
  std::vector<Mark> marks;
  bool after_foreign_letter = false;
  for (std::size_t at = 0; at < name.size();) {
    const auto [code, length] = first_character(name.substr(at));
    // Persian and the Indic scripts are spelt with these two.
    const bool joins_letters =
        (code == 0x200C || code == 0x200D) && after_foreign_letter && at + length < name.size();
    const bool is_printable_ascii = code >= ' ' && code <= '~';
    const auto kind = joins_letters || is_printable_ascii ? std::nullopt : kind_of(code, at == 0);
    if (kind) marks.push_back({*kind, code, at, length, false});
    after_foreign_letter = length > 1 && !kind;
    at += length;
  }
  return marks;
}

/// Only a high byte that stands alone is judged: Cyrillic, Greek and double-byte text comes in
/// runs. The bytes that are common letters in other Latin code pages are not judged at all.
std::vector<Mark> marks_in_code_page(std::string_view name) {
  const auto is_letter_at = [name](std::size_t at) {
    return at < name.size() && (name[at] & 0x80) != 0 && name[at] != kLegacyNoBreakSpace;
  };
  constexpr std::string_view kJudged = "\x96\x97\xA0\xB2\xB7\xBD\xD7\xF7";  // – — space ² · ½ × ÷
  std::vector<Mark> marks;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const bool is_high = (name[at] & 0x80) != 0;
    if (is_high && (kJudged.find(name[at]) == kJudged.npos || (at > 0 && is_letter_at(at - 1)) ||
                    is_letter_at(at + 1))) {
      continue;
    }
    const std::uint32_t code = first_character(as_utf8(name.substr(at, 1))).first;
    if (const auto kind = kind_of(code, at == 0)) marks.push_back({*kind, code, at, 1, is_high});
  }
  return marks;
}

std::string code_point_name(std::uint32_t code) {
  constexpr std::string_view kHexDigits = "0123456789ABCDEF";
  std::string name = "U+";
  for (int shift = 12; shift >= 0; shift -= 4) name += kHexDigits[code >> shift & 0xF];
  return name;
}

}  // namespace

bool Mark::breaks_lp_name() const {
  return !is_guess && (is_gap() || code == U'−' || (at == 0 && kind != Kind::numeral));
}

std::string Mark::description() const {
  constexpr std::array kDescriptions{"a typographic space", "an invisible character",
                                     "a typographic dash", "a mathematical sign",
                                     "an exponent, a fraction or a wide digit"};
  return std::string(kDescriptions[static_cast<std::size_t>(kind)]) +
         (is_guess ? " of Windows-1252" : "");
}

std::vector<Mark> marks_in(std::string_view name) {
  if (is_plain(name)) return {};
  return is_utf8(name) ? marks_in_utf8(name) : marks_in_code_page(name);
}

void fail_on_mark(const Source& source, std::string_view name, const Mark& mark) {
  source.fail(
      name, quote(name) + " holds " + mark.description() + " (" + code_point_name(mark.code) +
                "); " +
                (mark.kind == Mark::Kind::invisible ? "type the name again" : "use the plain one"));
}

void warn_of_mark(Source& source, std::string_view name, const Mark& mark) {
  source.warn(name, "is read as one column's name, although it holds " + mark.description());
}

void check_padding(const Source& source, std::string_view name, const NameTable& columns) {
  const std::size_t first = name.find_first_not_of(kLegacyNoBreakSpace);
  if (first == name.npos) return;
  const std::size_t last = name.find_last_not_of(kLegacyNoBreakSpace);
  if (columns.find(name.substr(first, last + 1 - first)) == kNone) return;
  for (const Mark& mark : marks_in(name)) {
    if (mark.is_gap() && (mark.at < first || mark.at > last)) fail_on_mark(source, name, mark);
  }
}

}  // namespace foothold::io
