#include "cli/output/event.hpp"

#include <nlohmann/json.hpp>

#include "cli/output/console.hpp"
#include "text/utf8.hpp"

namespace foothold::cli {
namespace {

using Json = nlohmann::ordered_json;

struct ToJson {
  Json operator()(const std::string& text) const { return io::as_utf8(text); }
  Json operator()(double number) const { return number + 0.0; }  // Never "-0.0".
  Json operator()(const TextObject& texts) const {
    Json object = Json::object();
    for (const auto& [key, text] : texts) object[key] = io::as_utf8(text);
    return object;
  }
  template <class Item>
  Json operator()(const std::vector<Item>& items) const {
    Json list = Json::array();
    for (const Item& item : items) list.push_back((*this)(item));
    return list;
  }
  template <class Value>
  Json operator()(Value value) const {
    return value;
  }
};

}  // namespace

void print_event(std::string_view kind, std::initializer_list<Field> fields,
                 std::span<const Field> more) {
  Json object;
  object["event"] = kind;
  for (const auto& [key, value] : fields) object[key] = std::visit(ToJson(), value);
  for (const auto& [key, value] : more) object[key] = std::visit(ToJson(), value);
  print_block(object.dump(-1, ' ', /*ensure_ascii=*/true) + "\n");
}

}  // namespace foothold::cli
