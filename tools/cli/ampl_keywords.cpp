#include "cli/ampl_keywords.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <string_view>
#include <utility>

#include "cli/arguments/usage_error.hpp"
#include "cli/host/process.hpp"
#include "cli/output/console.hpp"
#include "cli/output/format.hpp"
#include "options/solve_options.hpp"
#include "options/spelling.hpp"
#include "options/text.hpp"
#include "text/words.hpp"

namespace foothold::cli {
namespace {

/// Splits at blanks outside quotes, and drops the quotes.
std::vector<std::string> split_phrases(std::string_view text) {
  std::vector<std::string> words;
  bool is_in_word = false;
  char quote = 0;
  for (const char c : text) {
    if (quote == 0 && io::is_blank(c)) {
      is_in_word = false;
      continue;
    }
    if (!std::exchange(is_in_word, true)) words.emplace_back();
    if (c == quote) {
      quote = 0;
    } else if (quote == 0 && (c == '"' || c == '\'')) {
      quote = c;
    } else {
      words.back() += c;
    }
  }
  if (quote != 0) throw UsageError("$foothold_options: a quote is not closed");
  return words;
}

/// The key as `solve` spells it.
std::string own_spelling(std::string key) {
  constexpr auto kAmplKeys =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"timelim", "time-limit"},
                                                                    {"lim:time", "time-limit"},
                                                                    {"lim:nodes", "node-limit"},
                                                                    {"mip:gap", "gap"},
                                                                    {"mip:gapabs", "abs-gap"},
                                                                    {"tech:threads", "threads"},
                                                                    {"tech:seed", "seed"},
                                                                    {"tech:outlev", "outlev"},
                                                                    {"tech:wantsol", "wantsol"}});
  for (const auto& [ampl, own] : kAmplKeys) {
    if (key == ampl) return std::string(own);
  }
  key = std::string(heuristics::own_name(key));
  std::ranges::replace(key, '_', '-');
  return key;
}

int level_of(const Setting& setting, int highest) {
  const double level = heuristics::parse_number(setting.value);
  if (level >= 0 && level <= highest && level == std::floor(level)) return static_cast<int>(level);
  throw UsageError(formatted("{} takes a whole number from 0 to {}, not '{}'", setting.key, highest,
                             setting.value));
}

bool is_switched_on(const Setting& setting) {
  if (const std::optional<bool> is_on = heuristics::parse_switch(setting.value)) return *is_on;
  throw UsageError(formatted("{} takes 0 or 1, not '{}'", setting.key, setting.value));
}

/// `solve` has only the opposite of such a switch.
bool is_on_by_default(const std::string& key) {
  return std::ranges::any_of(heuristics::list_solve_options(), [&](const OptionInfo& option) {
    return option.key == key && option.default_value == "on";
  });
}

/// Takes `KEY=VALUE`, `KEY VALUE` and `KEY = VALUE`. A key's last value holds, even where `solve`
/// would collect them all: Pyomo gives each option twice.
void add_phrases(const std::vector<std::string>& words, std::vector<Setting>& settings) {
  for (auto word = words.begin(); word != words.end();) {
    std::string phrase = *word++;
    if (phrase.find('=') == phrase.npos && word != words.end()) {
      phrase += word->starts_with('=') ? *word : '=' + *word;
      ++word;
    }
    if (phrase.ends_with('=') && word != words.end()) phrase += *word++;
    const std::size_t split = phrase.find('=');
    if (split == 0 || split == phrase.npos || split + 1 == phrase.size()) {
      throw UsageError("an option must be KEY=VALUE, not '" + phrase + "'");
    }
    Setting setting{own_spelling(phrase.substr(0, split)), phrase.substr(split + 1)};
    if (setting.key == "outlev") {
      constexpr int kHighestLevel = 9;
      setting = {"quiet", level_of(setting, kHighestLevel) == 0 ? "1" : "0"};
    } else if (setting.key == "verbose") {
      setting = {"quiet", is_switched_on(setting) ? "0" : "1"};
    } else if (is_on_by_default(setting.key)) {
      setting = {"no-" + setting.key, is_switched_on(setting) ? "0" : "1"};
    }
    std::erase_if(settings, [&](const Setting& earlier) { return earlier.key == setting.key; });
    settings.push_back(std::move(setting));
  }
}

/// These switches of `solve` would do so even if they were given as off.
bool excludes_others(std::string_view key) {
  return key == "relax" || key == "maximize" || key == "minimize";
}

}  // namespace

AmplKeywords read_ampl_keywords(std::span<const char* const> words) {
  std::vector<Setting> settings;
  add_phrases(split_phrases(environment_variable("foothold_options")), settings);
  add_phrases({words.begin(), words.end()}, settings);

  AmplKeywords read;
  for (const Setting& setting : settings) {
    if (setting.key == "initial-values") {
      read.uses_initial_values = is_switched_on(setting);
    } else if (setting.key == "send-duals") {
      read.sends_duals = is_switched_on(setting);
    } else if (setting.key == "help") {
      read.wants_help = is_switched_on(setting);
    } else if (setting.key == "wantsol") {
      // The bit 8 suppresses the answer's message, which is never printed here.
      constexpr int kAllBits = 15;
      const int bits = level_of(setting, kAllBits);
      read.writes_answer = (bits & 1) != 0;
      read.prints_values = (bits & 2) != 0;
      read.prints_duals = (bits & 4) != 0;
    } else if (!excludes_others(setting.key) || is_switched_on(setting)) {
      const bool is_flag = setting.key.find('.') == std::string::npos;
      read.flags.push_back((is_flag ? "--" : "--set=") + setting.key + '=' + setting.value);
    }
  }
  return read;
}

void print_ampl_keywords() {
  std::map<std::string, std::string> keywords{
      {"help", "1 prints the flags of 'foothold solve', each of which is a keyword too."},
      {"initial_values", "0 ignores the variables' values, which are otherwise the start."},
      {"outlev", "0 prints only the result, and 1 the log."},
      {"relax", "1 drops integrality."},
      {"send_duals", "0 leaves out the duals and reduced costs."},
      {"wantsol", "A sum: 1 writes STUB.sol without -AMPL, 2 prints the values, 4 the duals."}};
  for (OptionInfo& option : heuristics::list_solve_options()) {
    std::ranges::replace(option.key, '-', '_');
    keywords.emplace(option.key, option.help);
  }
  for (const auto& [keyword, help] : keywords) print_line(formatted("{:<23}{}", keyword, help));
}

}  // namespace foothold::cli
