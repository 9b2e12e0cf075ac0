#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace foothold::cli {

/// An object whose values are strings.
using TextObject = std::vector<std::pair<const char*, std::string>>;

struct Field {
  const char* key;
  std::variant<std::nullptr_t, bool, std::int64_t, double, std::string, std::vector<std::string>,
               std::vector<double>, std::vector<TextObject>>
      value;
};

/// Prints {"event":KIND,...} as one line of ASCII. Strings may hold any bytes, and a number that is
/// not finite becomes null.
void print_event(std::string_view kind, std::initializer_list<Field> fields,
                 std::span<const Field> more = {});

}  // namespace foothold::cli
