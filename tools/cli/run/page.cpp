#include "cli/run/page.hpp"

#include "system/path.hpp"

namespace foothold::cli {

Page::Page(const Run& run, std::string_view command)
    : run_(run), command_(command), file_(run.open_output(run.arguments.report)) {}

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
