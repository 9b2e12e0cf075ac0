#include "options/option_table.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>
#include <utility>

#include "options/spelling.hpp"
#include "options/text.hpp"

namespace foothold::heuristics {
namespace {

std::string range_text(double lowest, double highest) {
  return to_text(lowest) + " to " + to_text(highest);
}

std::string expectation(const OptionInfo& option) {
  if (option.type == "integer") return "an integer from " + option.values;
  if (option.type == "number") return "a number from " + option.values;
  return "one of " + option.values;
}

/// Ends a message with the nearest name if there is one, and else with `otherwise`.
[[noreturn]] void refuse_name(const std::string& what, std::string_view name,
                              std::span<const std::string_view> names,
                              const std::string& otherwise) {
  const std::string hint = did_you_mean(name, names);
  throw std::invalid_argument("unknown " + what + " '" + std::string(name) + "'" +
                              (hint.empty() ? "; " + otherwise : hint));
}

}  // namespace

void OptionTable::begin_heuristic(std::string_view name, std::string_view help) {
  heuristics_.push_back({std::string(name), std::string(help), {}});
}

template <class Accept>
void OptionTable::declare(std::string_view name, OptionInfo info, const Accept& accept) {
  info.key = heuristics_.back().name + "." + std::string(name);
  for (const auto& [key, value] : settings_) {
    if (key != info.key || accept(value)) continue;
    throw std::invalid_argument("option " + info.key + " must be " + expectation(info) + ", not '" +
                                std::string(value).append("'"));
  }
  heuristics_.back().options.push_back(std::move(info));
}

void OptionTable::add_switch(std::string_view name, bool& field, std::string_view help) {
  declare(name, {"", "switch", "on, off", field ? "on" : "off", std::string(help)},
          [&](const std::string& text) {
            const std::optional<bool> is_on = parse_switch(text);
            field = is_on.value_or(field);
            return is_on.has_value();
          });
}

void OptionTable::add_number(std::string_view name, double& field, double lowest, double highest,
                             std::string_view help) {
  declare(name, {"", "number", range_text(lowest, highest), to_text(field), std::string(help)},
          [&](const std::string& text) {
            const std::optional<double> number = parse_number(text);
            if (!number || *number < lowest || *number > highest) return false;
            field = *number;
            return true;
          });
}

std::int64_t OptionTable::integer(std::string_view name, std::int64_t value, std::int64_t lowest,
                                  std::int64_t highest, std::string_view help) {
  const auto low = static_cast<double>(lowest);
  const auto high = static_cast<double>(highest);
  declare(name, {"", "integer", range_text(low, high), std::to_string(value), std::string(help)},
          [&](const std::string& text) {
            const std::optional<double> number = parse_number(text);
            if (!number || *number < low || *number > high || *number != std::rint(*number)) {
              return false;
            }
            value = static_cast<std::int64_t>(*number);
            return true;
          });
  return value;
}

Index OptionTable::choice(std::string_view name, Index value,
                          std::span<const std::string_view> words, std::string_view help) {
  declare(name, {"", "choice", join(words), std::string(words[value]), std::string(help)},
          [&](const std::string& text) {
            value = static_cast<Index>(std::find(words.begin(), words.end(), text) - words.begin());
            return value < size_of(words);
          });
  return value;
}

void OptionTable::reject_unknown_keys() const {
  if (settings_.empty()) return;
  std::vector<std::string_view> keys;
  for (const HeuristicInfo& heuristic : heuristics_) {
    for (const OptionInfo& option : heuristic.options) keys.emplace_back(option.key);
  }
  for (const Setting& setting : settings_) {
    const std::string& key = setting.key;
    if (std::find(keys.begin(), keys.end(), key) != keys.end()) continue;
    const std::size_t dot = key.find('.');
    if (dot == std::string::npos) refuse_name("option", key, keys, "keys read HEURISTIC.OPTION");
    const HeuristicInfo& owner = find_heuristic(heuristics_, key.substr(0, dot));
    std::vector<std::string_view> names;
    names.reserve(owner.options.size());
    for (const OptionInfo& option : owner.options) {
      names.push_back(std::string_view(option.key).substr(dot + 1));
    }
    const std::string hint = did_you_mean(key.substr(dot + 1), names, owner.name + ".");
    throw std::invalid_argument("unknown option '" + key + "'" +
                                (hint.empty() ? "; " + owner.name + " has " + join(names) : hint));
  }
}

const HeuristicInfo& find_heuristic(std::span<const HeuristicInfo> heuristics,
                                    std::string_view name) {
  std::vector<std::string_view> names;
  for (const HeuristicInfo& heuristic : heuristics) {
    if (heuristic.name == name) return heuristic;
    names.emplace_back(heuristic.name);
  }
  refuse_name("heuristic", name, names, "there are " + join(names));
}

}  // namespace foothold::heuristics
