#include "page.hpp"

#include <filesystem>
#include <system_error>

#include "system/path.hpp"

namespace foothold::cli {
namespace {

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

}  // namespace

Page::Page(const Run& run, std::string_view command)
    : run_(run), command_(command), file_(run.open_output(run.arguments.report)) {
  const Arguments& given = run.arguments;
  if (!given.report) return;
  for (const auto& other : {given.solution, given.start, given.read_basis, given.write_basis}) {
    if (other && lead_to_one_file(*given.report, *other)) {
      throw UsageError(*other + ": the report would replace this file");
    }
  }
}

void Page::note_model() {
  if (file_) discrete_.emplace(run_.model);
}

void Page::write(const Result& result, const report::Records& records) const {
  if (!file_ || !discrete_) return run_.warn_of_missing_report();
  const std::string& path = run_.arguments.model;
  // The page may be passed on, so it does not say where the model is kept.
  const std::string name =
      path == "-" ? "standard input" : io::to_text(io::to_path(path).filename());
  file_->write(report::to_page({command_, name, run_.model, *discrete_, result, run_.seconds(),
                                run_.budget.spent(), records}));
}

}  // namespace foothold::cli
