#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string_view>

#include "bytes/bytes.hpp"

/// The calls into engine.js.
namespace foothold::js {

enum class Input { request, model };

/// A copy of what the host holds for this run.
[[nodiscard]] io::Bytes fetch(Input input);

/// Hands bytes to the host's handler of this kind. True if the run should stop.
bool send(std::string_view kind, std::string_view bytes = {});
/// Its strings must be valid UTF-8. A number that is not finite becomes null.
bool send_json(std::string_view kind, const nlohmann::json& json);

}  // namespace foothold::js
