#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

/// Values in options and log lines, whatever the locale.
namespace foothold::heuristics {

/// With up to ten significant digits.
[[nodiscard]] std::string to_text(double number, int digits = 10);
[[nodiscard]] std::string to_fixed_text(double number, int decimals);

/// NaN unless the whole text is one number, or infinity as C, Python or JavaScript print it.
[[nodiscard]] double parse_number(const std::string& text);

/// Only A to Z change.
[[nodiscard]] std::string in_lower_case(std::string_view text);

/// Empty unless the text is on, true or 1, or off, false or 0, in any case.
[[nodiscard]] std::optional<bool> parse_switch(std::string_view text);

/// "a, b, c".
[[nodiscard]] std::string join(std::span<const std::string_view> words);

}  // namespace foothold::heuristics
