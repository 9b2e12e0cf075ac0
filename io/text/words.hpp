#pragma once

#include <algorithm>
#include <initializer_list>
#include <string_view>
#include <utility>

namespace foothold::io {

/// In UTF-8. Text that was copied from a web page often has it for a space.
inline constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
inline constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

// Unlike <cctype>, none of this depends on the locale.

/// A space, a tab or a line end.
[[nodiscard]] constexpr bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
[[nodiscard]] constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
[[nodiscard]] constexpr char to_lower(char c) {
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

[[nodiscard]] constexpr std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

/// Whether `word`, in any letter case, is the lower-case `keyword`.
[[nodiscard]] constexpr bool spells(std::string_view word, std::string_view keyword) {
  if (word.size() != keyword.size()) return false;
  for (std::size_t k = 0; k < word.size(); ++k) {
    if (to_lower(word[k]) != keyword[k]) return false;
  }
  return true;
}

[[nodiscard]] constexpr bool spells_any(std::string_view word,
                                        std::initializer_list<std::string_view> keywords) {
  return std::any_of(keywords.begin(), keywords.end(),
                     [word](std::string_view keyword) { return spells(word, keyword); });
}

[[nodiscard]] constexpr bool starts_with_words(std::string_view text, std::string_view keywords) {
  return spells(text.substr(0, keywords.size()), keywords);
}

[[nodiscard]] constexpr bool is_ascii(std::string_view text) {
  return std::none_of(text.begin(), text.end(), [](char c) { return (c & 0x80) != 0; });
}

/// The first word and all after it, trimmed.
[[nodiscard]] constexpr std::pair<std::string_view, std::string_view> split_first_word(
    std::string_view text) {
  text = trim(text);
  const std::size_t split = std::find_if(text.begin(), text.end(), is_blank) - text.begin();
  return {text.substr(0, split), trim(text.substr(split))};
}

/// All before the last word and that word, trimmed.
[[nodiscard]] constexpr std::pair<std::string_view, std::string_view> split_last_word(
    std::string_view text) {
  text = trim(text);
  const std::size_t split = text.rend() - std::find_if(text.rbegin(), text.rend(), is_blank);
  return {trim(text.substr(0, split)), text.substr(split)};
}

[[nodiscard]] constexpr std::string_view between(const char* begin, const char* end) {
  return {begin, static_cast<std::size_t>(end - begin)};
}

/// The text from the start of `first` to the end of `last`, which are views into one text.
[[nodiscard]] constexpr std::string_view spanning(std::string_view first, std::string_view last) {
  return between(first.data(), last.data() + last.size());
}

}  // namespace foothold::io
