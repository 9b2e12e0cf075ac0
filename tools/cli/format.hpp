#pragma once

#include <fmt/core.h>

#include <string>

namespace foothold::cli {

[[nodiscard]] std::string format_arguments(fmt::string_view pattern, fmt::format_args arguments);

/// fmt::format, with fmt's machinery compiled once and not in every file that calls it.
template <class... Values>
[[nodiscard]] std::string format(fmt::format_string<const Values&...> pattern,
                                 const Values&... values) {
  return format_arguments(pattern, fmt::make_format_args(values...));
}

}  // namespace foothold::cli
