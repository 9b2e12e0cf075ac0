#include "lp_format/keywords.hpp"

#include <algorithm>

#include "text/words.hpp"

namespace foothold::io {
namespace {

/// The first word after any spaces, cut short if it is too long to be a keyword.
std::string_view first_word(std::string_view text) {
  constexpr std::size_t kLongestWord = 16;
  while (text.starts_with(' ') || text.starts_with('\t')) text.remove_prefix(1);
  std::size_t length = 0;
  while (length < std::min(text.size(), kLongestWord) && !is_blank(text[length]) &&
         text[length] != ':' && text[length] != '\\') {
    ++length;
  }
  return text.substr(0, length);
}

std::optional<LpSection> two_word_section(std::string_view first, std::string_view second) {
  const auto is = [&](std::string_view a, std::string_view b) {
    return spells(first, a) && spells(second, b);
  };
  // Lazy rows belong to the model, and user cuts are valid for it, so both are read as rows.
  if (is("subject", "to") || is("such", "that") || is("lazy", "constraints") ||
      is("user", "cuts") || is("delayed", "rows") || is("model", "cuts")) {
    return LpSection::rows;
  }
  if (is("semi", "continuous")) return LpSection::semi_continuous;
  if (is("semi", "integers") || is("semi", "integer")) return LpSection::semi_integer;
  if (is("general", "constraints") || is("general", "constraint") || is("general", "constrs") ||
      is("partial", "integers") || is("partial", "integer")) {
    return LpSection::unsupported;
  }
  return std::nullopt;
}

std::optional<LpSection> one_word_section(std::string_view word) {
  if (spells_any(word, {"st", "s.t.", "st.", "s.t", "subjectto", "suchthat"}))
    return LpSection::rows;
  if (spells_any(word, {"bounds", "bound"})) return LpSection::bounds;
  if (spells_any(word, {"generals", "general", "gens", "gen"})) return LpSection::generals;
  if (spells_any(word, {"integers", "integer", "int"})) return LpSection::integers;
  if (spells(word, "ints")) return LpSection::ints;
  if (spells_any(word, {"binaries", "binary", "bins", "bin"})) return LpSection::binaries;
  if (spells_any(word, {"semi-continuous", "semicontinuous", "semis", "semi", "s.c."})) {
    return LpSection::semi_continuous;
  }
  if (spells_any(word, {"semi-integers", "semi-integer", "s.i."})) return LpSection::semi_integer;
  if (spells(word, "sos")) return LpSection::sets;
  if (spells(word, "end")) return LpSection::end;
  if (spells_any(word, {"pwlobj", "pwl", "gencons", "scenario", "p.i."})) {
    return LpSection::unsupported;
  }
  return std::nullopt;
}

}  // namespace

std::optional<LpKeyword> keyword_at(std::string_view text) {
  const std::string_view first = first_word(text);
  const std::string_view second = first_word(text.substr(spanning(text, first).size()));
  if (const auto section = two_word_section(first, second)) {
    return LpKeyword{*section, spanning(first, second)};
  }
  if (const auto section = one_word_section(first)) return LpKeyword{*section, first};
  return std::nullopt;
}

}  // namespace foothold::io
