#pragma once

#include <optional>
#include <string_view>

#include "cli/run/run.hpp"
#include "report/contents.hpp"

namespace foothold::cli {

/// The file of --report. Without that flag it does nothing.
class Page {
 public:
  /// Checks that the file can be written, and is no other file of the run. Throws UsageError.
  Page(const Run& run, std::string_view command);

  [[nodiscard]] bool is_wanted() const { return file_.has_value(); }
  /// Call it when the model has been read, before it is relaxed.
  void note_model();
  /// Throws io::OutputError.
  void write(const Result& result, const report::Records& records = {}) const;

 private:
  const Run& run_;
  std::string_view command_;
  std::optional<io::OutputFile> file_;
  std::optional<report::DiscretePart> discrete_;
};

}  // namespace foothold::cli
