#pragma once

#include <string>
#include <string_view>

// A name is its bytes, which need not be UTF-8. JSON and terminals need that.
namespace foothold::io {

[[nodiscard]] bool is_utf8(std::string_view bytes);

/// Valid UTF-8 from any bytes: one that is not part of a valid sequence stands for the character
/// with its number, as in Latin-1.
[[nodiscard]] std::string as_utf8(std::string_view bytes);

/// The same, with each character that could steer a terminal spelled as \xNN.
[[nodiscard]] std::string printable(std::string_view bytes);

/// The same as `as_utf8`, in Unicode's form NFC: u and a combining diaeresis become ü.
[[nodiscard]] std::string composed(std::string_view bytes);

}  // namespace foothold::io
