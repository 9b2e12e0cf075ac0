#pragma once

#include <string>
#include <string_view>

namespace foothold::cli {

/// Valid UTF-8 from any bytes: one that is not part of a valid sequence is taken as Latin-1.
[[nodiscard]] std::string to_utf8(std::string_view bytes);

/// The same, with each character that could steer a terminal spelled as \xNN.
[[nodiscard]] std::string printable(std::string_view bytes);

}  // namespace foothold::cli
