#pragma once

#include <optional>
#include <string>

#include "cli/run/run.hpp"

namespace foothold::cli {

/// The table that --duals asks for. Without that flag it does nothing.
class DualsFile {
 public:
  /// Checks that the file can be written.
  explicit DualsFile(Run& run) : run_(run), file_(run.open_output(run.arguments.duals)) {}

  /// Solves the result's fixed LP within the time limit, or warns that it cannot. True if that has
  /// given the result a better point.
  bool find(Result& result);
  /// Throws io::OutputError.
  void write() const;

 private:
  Run& run_;
  std::optional<io::OutputFile> file_;
  std::string table_;
};

}  // namespace foothold::cli
