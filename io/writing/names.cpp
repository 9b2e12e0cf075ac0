#include "writing/names.hpp"

#include <cstdint>
#include <utility>

#include "bytes/reading.hpp"
#include "lp_format/keywords.hpp"
#include "model/draft.hpp"
#include "model/name_marks.hpp"
#include "mps/sections.hpp"
#include "text/name_table.hpp"
#include "text/words.hpp"

namespace foothold::io {
namespace {

/// A name that is too long is cut to leave room for a suffix.
constexpr std::size_t kLongestStem = kMaxNameBytes - 32;
constexpr std::size_t kWorkPerName = 40;

bool is_invisible(char c) { return static_cast<unsigned char>(c) <= ' ' || c == '\x7F'; }

std::string shortened(std::string name) {
  if (name.size() > kMaxNameBytes) name.resize(kLongestStem);
  return name;
}

/// Without its stray bytes a name may be UTF-8, and so show further marks.
void replace_marks(std::string& name, bool (*is_refused)(const Mark&)) {
  for (bool changed = true; std::exchange(changed, false);) {
    for (const Mark& mark : marks_in(name)) {
      if (!is_refused(mark)) continue;
      name.replace(mark.at, mark.length, mark.length, '_');
      changed = true;
    }
  }
}

bool is_lp_keyword(std::string_view name) {
  return keyword_at(name) || sense_named(name) ||
         spells_any(name, {"free", "subject", "such", "lazy", "user", "ranges", "cuts", "rows"});
}

}  // namespace

std::string mps_spelling(std::string_view name) {
  std::string spelt(name);
  std::replace_if(spelt.begin(), spelt.end(), is_invisible, '_');
  replace_marks(spelt, [](const Mark& mark) { return mark.is_gap(); });
  const bool starts_comment = name.starts_with('*') || name.starts_with('$');
  if (name.empty() || starts_comment || spells(name, "'marker'") ||
      is_mps_header_with_words(name)) {
    spelt.insert(0, 1, '_');
  }
  return shortened(std::move(spelt));
}

std::string lp_spelling(std::string_view name) {
  constexpr std::string_view kOperators = "+-*/^<>=:\\|";
  std::string spelt(name);
  for (char& c : spelt) {
    if (c == '[' || c == ']') c = c == '[' ? '(' : ')';
    if (is_invisible(c) || kOperators.find(c) != kOperators.npos) c = '_';
  }
  replace_marks(spelt, [](const Mark& mark) { return mark.breaks_lp_name(); });
  // A reader that asks strtod takes "inflow" for infinity times "low".
  const bool starts_number = spelt.find_first_of("0123456789.,;(){}") == 0 ||
                             starts_with_words(spelt, "inf") || starts_with_words(spelt, "nan");
  // To CPLEX, "2 e1" is 20.
  const bool starts_exponent =
      starts_with_words(spelt, "ee") ||
      (starts_with_words(spelt, "e") && (spelt.size() == 1 || is_digit(spelt[1])));
  if (name.empty() || starts_number || starts_exponent || is_lp_keyword(spelt))
    spelt.insert(0, 1, '_');
  return shortened(std::move(spelt));
}

void make_distinct(std::vector<std::string>& names, std::size_t given, Spelling spelling,
                   std::string_view kind, Budget& budget, const WarningHandler& warn) {
  NameTable taken;
  std::vector<std::size_t> changed;
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (k >= given || spelling(names[k]) != names[k] || !taken.insert(names[k]).second) {
      changed.push_back(k);
    }
    charge(budget, kWorkPerName + names[k].size());
  }
  std::int64_t suffix = 1;  // It never repeats, so each name in the way is met once at most.
  for (const std::size_t k : changed) {
    const std::string stem = spelling(names[k]);
    std::string name = stem;
    while (taken.find(name) != kNone) {
      name = stem.substr(0, kLongestStem) + '_' + std::to_string(++suffix);
    }
    if (k == changed.front() && k < given && warn) {
      const auto more =
          std::lower_bound(changed.begin(), changed.end(), given) - changed.begin() - 1;
      warn("the " + std::string(kind) + " " + quote(names[k]) + " is written as " + quote(name) +
           (more > 0 ? " (and " + std::to_string(more) + " more like it)" : ""));
    }
    names[k] = std::move(name);
    taken.insert(names[k]);
    charge(budget, kWorkPerName + names[k].size());
  }
}

}  // namespace foothold::io
