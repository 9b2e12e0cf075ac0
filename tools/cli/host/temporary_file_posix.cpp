#include <unistd.h>

#include <cstdlib>
#include <filesystem>

#include "cli/host/temporary_file.hpp"

namespace foothold::cli {

std::optional<std::string> create_temporary_file(std::string_view ending) {
  std::error_code error;
  std::string path = std::filesystem::temp_directory_path(error) / "foothold-XXXXXX";
  path += ending;
  const int descriptor = error ? -1 : ::mkstemps(path.data(), static_cast<int>(ending.size()));
  if (descriptor < 0) return std::nullopt;
  ::close(descriptor);
  return path;
}

}  // namespace foothold::cli
