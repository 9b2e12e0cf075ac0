#include "delivery.hpp"

#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <optional>
#include <string>

#include "console.hpp"

namespace foothold::cli {
namespace {

std::optional<std::string> write_temporary_file(std::string_view text) {
  constexpr std::string_view kEnding = ".sol";
  std::error_code error;
  std::string path = std::filesystem::temp_directory_path(error) / "foothold-XXXXXX";
  path += kEnding;
  const int descriptor = error ? -1 : ::mkstemps(path.data(), kEnding.size());
  if (descriptor < 0) return std::nullopt;
  ::close(descriptor);
  try {
    io::OutputFile(path).write(text);
    return path;
  } catch (const io::OutputError&) {
    ::unlink(path.c_str());
    return std::nullopt;
  }
}

}  // namespace

void deliver_solution(const io::OutputFile& file, std::string_view text) {
  try {
    file.write(text);
  } catch (const io::OutputError& error) {
    const std::optional<std::string> path = write_temporary_file(text);
    if (!path) print_lines_as_errors(text);
    throw io::OutputError(std::string(error.what()) + "; the solution is " +
                          (path ? "in " + *path : "printed above"));
  }
}

}  // namespace foothold::cli
