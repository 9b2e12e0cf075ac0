// Windows has no fnmatch, and its PathMatchSpec ignores case and splits at semicolons.
#include "cli/arguments/patterns.hpp"

#include <cstdint>
#include <string_view>

#include "cli/arguments/usage_error.hpp"
#include "cli/output/format.hpp"
#include "options/spelling.hpp"

namespace foothold::cli {
namespace {

enum class Brackets : std::uint8_t { literal, classes };

/// Takes the first character off a text that is not empty. In UTF-8, characters compare as their
/// bytes do.
std::string_view take_character(std::string_view& text) {
  std::size_t size = 1;
  while ((text[0] & 0x80) != 0 && size < text.size() && (text[size] & 0xC0) == 0x80) ++size;
  const std::string_view character = text.substr(0, size);
  text.remove_prefix(size);
  return character;
}

bool is_in_class(std::string_view members, std::string_view character) {
  const bool is_negated = members.starts_with('!') || members.starts_with('^');
  if (is_negated) members.remove_prefix(1);
  while (!members.empty()) {
    const std::string_view first = take_character(members);
    std::string_view last = first;
    if (members.size() > 1 && members[0] == '-') {
      members.remove_prefix(1);
      last = take_character(members);
    }
    if (first <= character && character <= last) return !is_negated;
  }
  return is_negated;
}

/// Takes the first element off a pattern, and tells whether it matches the character.
bool take_match(std::string_view& pattern, std::string_view character, Brackets brackets) {
  if (pattern.empty()) return false;
  const std::string_view element = take_character(pattern);
  if (element == "\\" && !pattern.empty()) return take_character(pattern) == character;
  const std::size_t end =
      element == "[" && brackets == Brackets::classes ? pattern.find(']', 1) : pattern.npos;
  if (end == pattern.npos) return element == "?" || element == character;
  const std::string_view members = pattern.substr(0, end);
  pattern.remove_prefix(end + 1);
  return is_in_class(members, character);
}

/// After a mismatch, the last star takes one more character; earlier ones need never take more.
bool matches_pattern(std::string_view name, std::string_view pattern, Brackets brackets) {
  std::string_view after_star;
  std::string_view unstarred;
  while (!name.empty()) {
    if (pattern.starts_with('*')) {
      pattern.remove_prefix(1);
      after_star = pattern;
      unstarred = name;
    } else if (!take_match(pattern, take_character(name), brackets)) {
      if (unstarred.empty()) return false;
      take_character(unstarred);
      name = unstarred;
      pattern = after_star;
    }
  }
  return pattern.find_first_not_of('*') == pattern.npos;
}

}  // namespace

std::vector<std::string> constraint_names(const mip::Model& model) {
  std::vector<std::string> names;
  names.reserve(model.row_count() + model.indicators.size() + model.ordered_sets.size());
  for (Row i = 0; i < model.row_count(); ++i) names.push_back(model.row_name(i));
  const auto add_all = [&names](const auto& items, const char* kind) {
    for (Index k = 0; k < size_of(items); ++k) {
      names.push_back(items[k].name.empty() ? formatted("{}{}", kind, k) : items[k].name);
    }
  };
  add_all(model.indicators, "indicator");
  add_all(model.ordered_sets, "sos");
  return names;
}

std::vector<Index> matching_names(std::span<const std::string> names, const std::string& pattern,
                                  const char* flag) {
  std::vector<Index> places;
  for (const Brackets brackets : {Brackets::literal, Brackets::classes}) {
    for (Index k = 0; k < size_of(names); ++k) {
      if (names[k] == pattern || matches_pattern(names[k], pattern, brackets)) places.push_back(k);
    }
    if (!places.empty()) return places;
  }
  const std::vector<std::string_view> views(names.begin(), names.end());
  throw UsageError(formatted("{} '{}' matches no row{}", flag, pattern,
                             heuristics::did_you_mean(pattern, views)));
}

}  // namespace foothold::cli
