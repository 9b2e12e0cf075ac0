#pragma once

#include <cstdint>
#include <initializer_list>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "foothold/heuristics/solve.hpp"

namespace foothold::heuristics {

/// The upper end of an option that counts and has no limit of its own.
inline constexpr std::int64_t kLargestCount = 1'000'000'000;
/// The upper end of a number that may be anything but infinite.
inline constexpr double kLargestFinite = std::numeric_limits<double>::max();

/// The one place through which options pass. Declaring an option lists it, with the field's present
/// value as its default, and then overwrites the field if a setting names it. So the reference and
/// the parser cannot disagree. A bad value, in a setting or in the field, throws
/// std::invalid_argument.
class OptionTable {
 public:
  /// The settings must outlive the table.
  explicit OptionTable(std::span<const Setting> settings) : settings_(settings) {}

  /// The options declared from here on have the keys "NAME.option". Earlier ones are top-level.
  void begin_heuristic(std::string_view name, std::string_view help);

  void add_switch(std::string_view name, bool& field, std::string_view help);
  void add_number(std::string_view name, double& field, double lowest, double highest,
                  std::string_view help);
  /// Any finite number, or "none".
  void add_optional_number(std::string_view name, std::optional<double>& field,
                           std::string_view help);
  template <class Integer>
  void add_integer(std::string_view name, Integer& field, std::int64_t lowest, std::int64_t highest,
                   std::string_view help) {
    field = static_cast<Integer>(integer(name, field, lowest, highest, help));
  }
  /// One without an upper end: "inf", like all beyond the type's range, is its largest value.
  template <class Integer>
  void add_count(std::string_view name, Integer& field, std::int64_t lowest,
                 std::string_view help) {
    add_integer(name, field, lowest, std::numeric_limits<Integer>::max(), help);
  }
  void add_seed(std::string_view name, std::uint64_t& field, std::string_view help);
  /// Separated by commas.
  void add_names(std::string_view name, std::vector<std::string>& field, std::string_view help);
  /// `words` names the enumerators, which must count up from zero.
  template <class Enum>
  void add_choice(std::string_view name, Enum& field, std::initializer_list<std::string_view> words,
                  std::string_view help) {
    field = static_cast<Enum>(choice(name, static_cast<Index>(field), words, help));
  }

  /// Throws if a setting names no declared option.
  void reject_unknown_keys() const;

  [[nodiscard]] const std::vector<OptionInfo>& top_level() const { return top_level_; }
  [[nodiscard]] const std::vector<HeuristicInfo>& heuristics() const { return heuristics_; }

 private:
  std::int64_t integer(std::string_view name, std::int64_t value, std::int64_t lowest,
                       std::int64_t highest, std::string_view help);
  Index choice(std::string_view name, Index value, std::span<const std::string_view> words,
               std::string_view help);
  /// Lists the option, and calls `accept(text)` for each setting of it, which is false if bad.
  template <class Accept>
  void declare(std::string_view name, std::string_view help, OptionInfo info, const Accept& accept,
               bool is_in_range = true);

  std::span<const Setting> settings_;
  std::vector<OptionInfo> top_level_;
  std::vector<HeuristicInfo> heuristics_;
};

/// What an option takes, as in "an integer from 1 to 5".
[[nodiscard]] std::string expectation(const OptionInfo& option);

/// The heuristic with this name. Throws std::invalid_argument, listing the names, if there is none.
const HeuristicInfo& find_heuristic(std::span<const HeuristicInfo> heuristics,
                                    std::string_view name);

}  // namespace foothold::heuristics
