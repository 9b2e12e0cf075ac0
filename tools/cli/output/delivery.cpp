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

std::optional<std::string> write_temporary_file(std::string_view text, const char* ending) {
  std::optional<std::string> path = create_temporary_file(ending);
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

void deliver_text(const io::OutputFile& file, std::string_view text, const char* ending,
                  const char* subject) {
  try {
    file.write(text);
  } catch (const io::OutputError& error) {
    const std::optional<std::string> path = write_temporary_file(text, ending);
    if (!path) print_lines_as_errors(text);
    throw io::OutputError(std::string(error.what()) + "; " + subject + " " +
                          (path ? "in " + *path : "printed above"));
  }
}

}  // namespace

void deliver_solution(const io::OutputFile& file, std::string_view text) {
  deliver_text(file, text, ".sol", "the solution is");
}

void deliver_duals(const io::OutputFile& file, std::string_view text) {
  deliver_text(file, text, ".csv", "the duals are");
}

void save_point(const std::optional<io::OutputFile>& file, const mip::Model& model,
                const Result& result) {
  if (file && result.objective) {
    deliver_solution(*file, io::solution_text(model, result.point, *result.objective));
  }
}

}  // namespace foothold::cli
