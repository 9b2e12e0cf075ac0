#pragma once

// The declarations alone. From fmt 11 on they are in base.h, and core.h brings in all of format.h.
#if __has_include(<fmt/base.h>)
#include <fmt/base.h>
#else
#include <fmt/core.h>
#endif

#include <string>

namespace foothold::cli {

[[nodiscard]] std::string format_arguments(fmt::string_view pattern, fmt::format_args arguments);

/// fmt::format, with fmt's machinery compiled once and not in every file that calls it. Under the
/// name `format`, a call with a std::string would also find std::format.
template <class... Values>
[[nodiscard]] std::string formatted(fmt::format_string<const Values&...> pattern,
                                    const Values&... values) {
#if FMT_VERSION >= 100000
  return format_arguments(pattern.get(), fmt::make_format_args(values...));
#else
  return format_arguments(pattern, fmt::make_format_args(values...));
#endif
}

}  // namespace foothold::cli
