#include "event.hpp"

#include <nlohmann/json.hpp>

#include "console.hpp"
#include "unicode.hpp"

namespace foothold::cli {
namespace {

using Json = nlohmann::ordered_json;

struct ToJson {
  Json operator()(const std::string& text) const { return to_utf8(text); }
  Json operator()(double number) const { return number + 0.0; }  // Never "-0.0".
  template <class Value>
  Json operator()(Value value) const {
    return value;
  }
};

}  // namespace

void print_event(std::string_view kind, std::initializer_list<Field> fields) {
  Json object;
  object["event"] = kind;
  for (const auto& [key, value] : fields) object[key] = std::visit(ToJson(), value);
  print_block(object.dump(-1, ' ', /*ensure_ascii=*/true) + "\n");
}

}  // namespace foothold::cli
