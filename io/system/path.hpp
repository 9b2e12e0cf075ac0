#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace foothold::io {

// A path in a std::string is UTF-8 on Windows, where std::filesystem may assume the user's code
// page. Elsewhere these keep any bytes as they are.

[[nodiscard]] inline std::filesystem::path to_path(std::string_view text) {
  return std::u8string(text.begin(), text.end());
}

[[nodiscard]] inline std::string to_text(const std::filesystem::path& path) {
  const std::u8string text = path.u8string();
  return {text.begin(), text.end()};
}

}  // namespace foothold::io
