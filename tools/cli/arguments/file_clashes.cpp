#include "cli/arguments/file_clashes.hpp"

#include <filesystem>
#include <initializer_list>
#include <optional>
#include <string>
#include <system_error>

#include "cli/arguments/usage_error.hpp"
#include "system/path.hpp"

namespace foothold::cli {
namespace {

using GivenPath = std::optional<std::string>;

/// The files need not exist yet.
bool lead_to_one_file(const std::string& first, const std::string& second) {
  std::error_code error;
  const auto resolved = [&error](const std::string& path) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(io::to_path(path), error),
                                             error);
  };
  const std::filesystem::path path = resolved(first);
  return !error && path == resolved(second) && !std::filesystem::is_character_file(path, error);
}

void refuse_clash(const GivenPath& output, const char* kind,
                  std::initializer_list<GivenPath> others) {
  if (!output) return;
  for (const GivenPath& other : others) {
    if (other && lead_to_one_file(*output, *other)) {
      throw UsageError(*other + ": the " + kind + " would replace this file");
    }
  }
}

}  // namespace

void refuse_file_clashes(const Arguments& given) {
  refuse_clash(given.report, "report",
               {given.solution, given.start, given.read_basis, given.write_basis, given.priorities,
                given.weights});
  refuse_clash(given.write_basis, "basis", {given.solution, given.start});
  refuse_clash(given.solution, "solution", {given.read_basis, given.priorities, given.weights});
  refuse_clash(given.duals, "duals", {given.solution, given.start, given.report, given.priorities});
}

void refuse_replacing_model(const std::string& output, const std::string& model) {
  const std::filesystem::path path = io::to_path(output);
  std::error_code error;
  if (std::filesystem::is_regular_file(path, error) &&
      std::filesystem::equivalent(path, io::to_path(model), error)) {
    throw UsageError(output + ": this is the model; an output would replace it");
  }
}

}  // namespace foothold::cli
