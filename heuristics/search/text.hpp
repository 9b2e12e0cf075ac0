#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

/// Numbers in options and log lines, whatever the locale.
namespace foothold::heuristics {

/// With up to ten significant digits.
[[nodiscard]] std::string to_text(double number);

/// Empty unless the whole text is one finite number.
[[nodiscard]] std::optional<double> parse_number(const std::string& text);

/// "a, b, c".
[[nodiscard]] std::string join(std::span<const std::string_view> words);

}  // namespace foothold::heuristics
