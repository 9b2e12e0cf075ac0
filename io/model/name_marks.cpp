#include "model/name_marks.hpp"

#include <utf8proc.h>

#include <array>
#include <cstdio>
#include <optional>

namespace foothold::io {
namespace {

constexpr std::uint32_t kMinusCode = U'−';

std::optional<Mark::Kind> kind_of(utf8proc_int32_t code, bool starts_name) {
  using enum Mark::Kind;
  if (code == kMinusCode) return dash;
  if (code == U'∂' || code == U'∆' || code == U'∇') return std::nullopt;  // They serve as letters.
  const utf8proc_property_t& property = *utf8proc_get_property(code);
  if (property.decomp_type == UTF8PROC_DECOMP_TYPE_SUB) return std::nullopt;
  switch (property.category) {
    case UTF8PROC_CATEGORY_ZS:
    case UTF8PROC_CATEGORY_ZL:
    case UTF8PROC_CATEGORY_ZP: return space;
    case UTF8PROC_CATEGORY_CC:
    case UTF8PROC_CATEGORY_CF: return invisible;
    case UTF8PROC_CATEGORY_LO: return property.ignorable ? std::optional(invisible) : std::nullopt;
    case UTF8PROC_CATEGORY_PD: return dash;
    case UTF8PROC_CATEGORY_SM: return operator_sign;
    case UTF8PROC_CATEGORY_NO: return numeral;
    case UTF8PROC_CATEGORY_ND: return starts_name ? std::optional(numeral) : std::nullopt;
    default: break;
  }
  const char group = utf8proc_category_string(code)[0];
  return group == 'P' || group == 'S' ? std::optional(symbol) : std::nullopt;
}

std::vector<Mark> marks_in_bytes(std::string_view name) {
  std::vector<Mark> marks;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const auto byte = static_cast<unsigned char>(name[at]);
    if (is_plain(name.substr(at, 1))) continue;
    marks.push_back({byte > 127 ? Mark::Kind::byte : Mark::Kind::invisible, byte, at, 1});
  }
  return marks;
}

}  // namespace

bool Mark::breaks_lp_name() const {
  return is_gap() || code == kMinusCode || (at == 0 && kind < Kind::symbol);
}

std::string Mark::complaint() const {
  constexpr std::array kComplaints{
      "holds a typographic space (U+%04X); use the plain one",
      "holds an invisible character (U+%04X); type the name again",
      "holds a typographic dash (U+%04X); use the plain one",
      "holds a mathematical sign (U+%04X); use the plain one",
      "holds an exponent, a fraction or a wide digit (U+%04X); write numbers in plain digits",
      "holds a sign (U+%04X); leave it out",
      "holds a byte that is not UTF-8 (0x%02X) and may be a space or a sign; save the file as "
      "UTF-8"};
  std::array<char, 128> text{};
  std::snprintf(text.data(), text.size(), kComplaints[static_cast<std::size_t>(kind)], code);
  return text.data();
}

std::vector<Mark> marks_in(std::string_view name) {
  std::vector<Mark> marks;
  if (is_plain(name)) return marks;
  const auto* const bytes = reinterpret_cast<const utf8proc_uint8_t*>(name.data());
  bool after_foreign_letter = false;
  for (std::size_t at = 0; at < name.size();) {
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t taken =
        utf8proc_iterate(bytes + at, static_cast<utf8proc_ssize_t>(name.size() - at), &code);
    if (taken < 0) return marks_in_bytes(name);
    const auto length = static_cast<std::size_t>(taken);
    // Persian and the Indic scripts are spelt with these two.
    const bool joins_letters =
        (code == 0x200C || code == 0x200D) && after_foreign_letter && at + length < name.size();
    const auto kind =
        joins_letters || is_plain(name.substr(at, length)) ? std::nullopt : kind_of(code, at == 0);
    if (kind) marks.push_back({*kind, static_cast<std::uint32_t>(code), at, length});
    after_foreign_letter = length > 1 && (!kind || kind == Mark::Kind::symbol);
    at += length;
  }
  return marks;
}

std::vector<std::string_view> pieces_between(const std::vector<Mark>& marks,
                                             std::string_view name) {
  std::vector<std::string_view> pieces;
  std::size_t start = 0;
  for (const Mark& mark : marks) {
    if (mark.at > start) pieces.push_back(name.substr(start, mark.at - start));
    start = mark.at + mark.length;
  }
  if (start < name.size()) pieces.push_back(name.substr(start));
  return pieces;
}

}  // namespace foothold::io
