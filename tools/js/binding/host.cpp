#include "host.hpp"

#include <emscripten.h>

#include <nlohmann/json.hpp>

// clang-format off
EM_JS(int, foothold_input_size, (int input), { return Module.inputs[input].length; })
EM_JS(void, foothold_copy_input, (int input, char* to), { HEAPU8.set(Module.inputs[input], to); })
EM_JS(int, foothold_send, (const char* kind, int kind_size, const char* bytes, int size), {
  return Module.receive(HEAPU8.slice(kind, kind + kind_size), HEAPU8.slice(bytes, bytes + size));
})
// clang-format on

namespace foothold::js {

io::Bytes fetch(Input input) {
  const std::size_t size = foothold_input_size(static_cast<int>(input));
  io::Bytes bytes;
  foothold_copy_input(static_cast<int>(input), bytes.room(size + io::Bytes::kPadding));
  bytes.resize(size);
  return bytes;
}

bool send(std::string_view kind, std::string_view bytes) {
  return foothold_send(kind.data(), static_cast<int>(kind.size()), bytes.data(),
                       static_cast<int>(bytes.size())) != 0;
}

bool send_json(std::string_view kind, const nlohmann::json& json) {
  return send(kind, json.dump());
}

}  // namespace foothold::js
