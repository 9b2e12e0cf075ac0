#include "options/option_table.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <stdexcept>
#include <string>
#include <utility>

#include "options/spelling.hpp"
#include "options/text.hpp"

namespace foothold::heuristics {
namespace {

std::string range_text(double lowest, double highest) {
  if (highest == kInfinity) return to_text(lowest) + " or more";
  if (highest == kLargestFinite) return "finite and " + to_text(lowest) + " or more";
  return to_text(lowest) + " to " + to_text(highest);
}

OptionInfo described(std::string type, std::string values, std::string default_value) {
  return {{}, std::move(type), std::move(values), std::move(default_value), {}};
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
void OptionTable::declare(std::string_view name, std::string_view help, OptionInfo info,
                          const Accept& accept, bool is_in_range) {
  info.key = (heuristics_.empty() ? "" : heuristics_.back().name + ".").append(name);
  info.help = help;
  const auto refuse = [&info](const std::string& value) {
    throw std::invalid_argument("option " + info.key + " must be " + expectation(info) + ", not '" +
                                value + "'");
  };
  if (!is_in_range) refuse(info.default_value);
  for (const auto& [key, value] : settings_) {
    if (key == info.key && !accept(value)) refuse(value);
  }
  (heuristics_.empty() ? top_level_ : heuristics_.back().options).push_back(std::move(info));
}

void OptionTable::add_switch(std::string_view name, bool& field, std::string_view help) {
  const auto accept = [&](const std::string& text) {
    const std::optional<bool> is_on = parse_switch(text);
    field = is_on.value_or(field);
    return is_on.has_value();
  };
  declare(name, help, described("switch", "on, off", field ? "on" : "off"), accept);
}

void OptionTable::add_number(std::string_view name, double& field, double lowest, double highest,
                             std::string_view help) {
  const auto fits = [&](double number) { return number >= lowest && number <= highest; };
  const auto accept = [&](const std::string& text) {
    const double number = parse_number(text);
    if (fits(number)) field = number;
    return fits(number);
  };
  declare(name, help, described("number", range_text(lowest, highest), to_text(field)), accept,
          fits(field));
}

void OptionTable::add_optional_number(std::string_view name, std::optional<double>& field,
                                      std::string_view help) {
  const auto accept = [&](const std::string& text) {
    const double number = parse_number(text);
    if (text != "none" && !std::isfinite(number)) return false;
    field = text == "none" ? std::nullopt : std::optional(number);
    return true;
  };
  declare(name, help, described("number", "finite, or none", field ? to_text(*field) : "none"),
          accept, std::isfinite(field.value_or(0)));
}

std::int64_t OptionTable::integer(std::string_view name, std::int64_t value, std::int64_t lowest,
                                  std::int64_t highest, std::string_view help) {
  const bool is_open = highest == INT32_MAX || highest == INT64_MAX;
  const auto low = static_cast<double>(lowest);
  const auto high = static_cast<double>(highest);
  const auto accept = [&](const std::string& text) {
    const double number = parse_number(text);
    if (number < low || (number > high && !is_open) || number != std::rint(number)) return false;
    value = number < high ? static_cast<std::int64_t>(number) : highest;
    return true;
  };
  const std::string present = is_open && value == highest ? "inf" : std::to_string(value);
  declare(name, help, described("integer", range_text(low, is_open ? kInfinity : high), present),
          accept, value >= lowest && value <= highest);
  return value;
}

void OptionTable::add_seed(std::string_view name, std::uint64_t& field, std::string_view help) {
  const auto accept = [&](const std::string& text) {
    std::uint64_t seed = 0;  // A double would lose its last digits.
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), seed);
    if (error != std::errc() || end != text.data() + text.size()) return false;
    field = seed;
    return true;
  };
  declare(name, help, described("integer", "0 to 2^64 - 1", std::to_string(field)), accept);
}

void OptionTable::add_names(std::string_view name, std::vector<std::string>& field,
                            std::string_view help) {
  const auto accept = [&](const std::string& text) {
    field.clear();
    for (std::size_t first = 0; first < text.size(); first += field.back().size() + 1) {
      field.push_back(text.substr(first, text.find(',', first) - first));
    }
    return true;
  };
  declare(name, help, described("names", "NAME[,NAME...]", ""), accept);
}

Index OptionTable::choice(std::string_view name, Index value,
                          std::span<const std::string_view> words, std::string_view help) {
  const auto accept = [&](const std::string& text) {
    value = static_cast<Index>(std::find(words.begin(), words.end(), text) - words.begin());
    return value < size_of(words);
  };
  declare(name, help, described("choice", join(words), std::string(words[value])), accept);
  return value;
}

void OptionTable::reject_unknown_keys() const {
  if (settings_.empty()) return;
  std::vector<std::string_view> keys;
  for (const OptionInfo& option : top_level_) keys.emplace_back(option.key);
  const std::string plain_keys = keys.empty() ? "" : "there are " + join(keys) + ", and other ";
  for (const HeuristicInfo& heuristic : heuristics_) {
    for (const OptionInfo& option : heuristic.options) keys.emplace_back(option.key);
  }
  for (const Setting& setting : settings_) {
    const std::string& key = setting.key;
    if (std::find(keys.begin(), keys.end(), key) != keys.end()) continue;
    const std::size_t dot = key.find('.');
    if (dot == std::string::npos)
      refuse_name("option", key, keys, plain_keys + "keys read HEURISTIC.OPTION");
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

std::string expectation(const OptionInfo& option) {
  const bool is_open = option.values.ends_with("or more") || option.values.ends_with("or none");
  if (option.type == "integer")
    return (is_open ? "a whole number that is " : "an integer from ") + option.values;
  if (option.type == "number")
    return (is_open ? "a number that is " : "a number from ") + option.values;
  return "one of " + option.values;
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
