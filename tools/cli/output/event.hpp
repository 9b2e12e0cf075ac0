#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace foothold::cli {

struct Field {
  const char* key;
  std::variant<std::nullptr_t, bool, std::int64_t, double, std::string, std::vector<std::string>>
      value;
};

/// Prints {"event":KIND,...} as one line of ASCII. Strings may hold any bytes, and a number that is
/// not finite becomes null.
void print_event(std::string_view kind, std::initializer_list<Field> fields,
                 std::span<const Field> more = {});

}  // namespace foothold::cli
