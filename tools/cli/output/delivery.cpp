#include "cli/output/delivery.hpp"

#include <filesystem>
#include <optional>
#include <string>

#include "cli/host/temporary_file.hpp"
#include "cli/output/console.hpp"
#include "solution/solution_text.hpp"
#include "system/path.hpp"

namespace foothold::cli {
namespace {

std::optional<std::string> write_temporary_file(std::string_view text) {
  std::optional<std::string> path = create_temporary_file(".sol");
  if (!path) return std::nullopt;
  try {
    io::OutputFile(*path).write(text);
    return path;
  } catch (const io::OutputError&) {
    std::error_code ignored;
    std::filesystem::remove(io::to_path(*path), ignored);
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

void save_point(const std::optional<io::OutputFile>& file, const mip::Model& model,
                const Result& result) {
  if (file && result.objective) {
    deliver_solution(*file, io::solution_text(model, result.point, *result.objective));
  }
}

}  // namespace foothold::cli
