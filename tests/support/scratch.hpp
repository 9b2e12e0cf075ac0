#pragma once

#include <filesystem>
#include <fstream>
#include <iterator>
#include <random>
#include <sstream>
#include <string>
#include <string_view>

namespace foothold::test {

/// Paths in strings are UTF-8, also on Windows.
[[nodiscard]] inline std::filesystem::path path_of(std::string_view text) {
  return std::u8string(text.begin(), text.end());
}

/// A temporary folder that is removed with all it holds.
class Scratch {
 public:
  Scratch() {
    const std::u8string stem =
        (std::filesystem::temp_directory_path() / "foothold-test-").u8string();
    std::random_device device;
    do {
      folder_ = std::string(stem.begin(), stem.end()) + std::to_string(device());
    } while (!std::filesystem::create_directory(path_of(folder_)));
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(path_of(folder_), ignored);
  }

  [[nodiscard]] std::string path(const std::string& name) const { return folder_ + "/" + name; }
  /// Creates a file, and returns its path.
  [[nodiscard]] std::string file(const std::string& name, std::string_view content) const {
    std::ofstream(path_of(path(name)), std::ios::binary) << content;
    return path(name);
  }
  [[nodiscard]] std::ptrdiff_t file_count() const {
    return std::distance(std::filesystem::directory_iterator(path_of(folder_)), {});
  }

 private:
  std::string folder_;
};

[[nodiscard]] inline std::string content_of(const std::string& path) {
  std::ostringstream content;
  content << std::ifstream(path_of(path), std::ios::binary).rdbuf();
  return content.str();
}

[[nodiscard]] inline bool mentions(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

}  // namespace foothold::test
