#pragma once

#include <cstdint>
#include <initializer_list>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>
#include <utility>

#include "report/record/thinned.hpp"

// What the page's data is built from.
namespace foothold::report {

using Json = nlohmann::json;

/// Valid UTF-8. A long name loses its middle, since names often differ only at the end.
[[nodiscard]] std::string shown(std::string_view name);

struct Member {
  const char* key;
  mutable Json value;  // A list of initializers is constant, and copies would be deep.
};

inline Json object_of(std::initializer_list<Member> members) {
  Json object = Json::object();
  for (const Member& member : members) object[member.key] = std::move(member.value);
  return object;
}

template <class... Values>
Json array_of(Values&&... values) {
  Json array = Json::array();
  (array.push_back(std::forward<Values>(values)), ...);
  return array;
}

template <class Items, class Describe>
Json list_of(const Items& items, const Describe& describe) {
  Json list = Json::array();
  for (const auto& item : items) list.push_back(describe(item));
  return list;
}

/// A list that may be thinned or cut short.
inline Json part_of(std::int64_t total, Json items) {
  return object_of({{"total", total}, {"items", std::move(items)}});
}

template <class Item, class Describe>
Json part_of(const Thinned<Item>& thinned, const Describe& describe) {
  return part_of(thinned.total(), list_of(thinned.items(), describe));
}

}  // namespace foothold::report
