#include "options/spelling.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <vector>

#include "options/text.hpp"

namespace foothold::heuristics {
namespace {

/// Without leading dashes, in lower case, and with '-' for '_'.
std::string plain_spelling(std::string_view word) {
  word.remove_prefix(std::min(word.find_first_not_of('-'), word.size()));
  std::string plain = in_lower_case(word);
  std::replace(plain.begin(), plain.end(), '_', '-');
  return plain;
}

/// The fewest insertions, deletions, replacements and swaps of neighbours from one to the other.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  std::vector<std::size_t> last = row;
  std::vector<std::size_t> before_last = row;
  for (std::size_t i = 1; i <= from.size(); ++i) {
    before_last.swap(last);
    last.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      row[j] =
          std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        row[j] = std::min(row[j], before_last[j - 2] + 1);
      }
    }
  }
  return row.back();
}

struct Synonyms {
  std::string_view own;
  std::string_view others;  ///< In lower case, without '_' and '-', and each between blanks.
};

constexpr auto kSynonyms = std::to_array<Synonyms>({
    {"time-limit", " timelimit limits/time sec seconds maxseconds "},
    {"gap", " mipgap miprelgap limits/gap ratio ratiogap gaprel relgap "},
    {"abs-gap", " absgap mipgapabs mipabsgap limits/absgap allow allowablegap gapabs "},
    {"node-limit", " nodelimit mipmaxnodes limits/nodes maxnodes "},
    {"threads", " threads parallel/maxnthreads "},
    {"seed", " seed randomseed randomization/randomseedshift randomcbcseed "},
    {"verbose", " outputflag logtoconsole "},
});

}  // namespace

std::string_view own_name(std::string_view word) {
  std::string plain = plain_spelling(word);
  std::erase(plain, '-');
  if (plain.find(' ') != std::string::npos) return word;
  for (const auto& [own, others] : kSynonyms) {
    if (others.find(" " + plain + " ") != std::string_view::npos) return own;
  }
  return word;
}

std::string did_you_mean(std::string_view word, std::span<const std::string_view> names,
                         std::string_view prefix) {
  constexpr std::size_t kLettersPerEdit = 3;
  const std::string typed = plain_spelling(word);
  const std::string_view meant = own_name(word);
  std::string hint;
  std::size_t least = std::string::npos;
  for (const std::string_view name : names) {
    const std::string valid = plain_spelling(name);
    const std::size_t distance = valid == meant ? 0 : edit_distance(typed, valid);
    const bool is_near = distance * kLettersPerEdit <= std::max(typed.size(), valid.size()) ||
                         (typed.size() >= kLettersPerEdit && valid.find(typed) != valid.npos);
    if (!is_near || distance >= least) continue;
    least = distance;
    hint = std::string("; did you mean '").append(prefix).append(name).append("'?");
  }
  return hint;
}

}  // namespace foothold::heuristics
