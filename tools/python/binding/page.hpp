#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "binding.hpp"
#include "bytes/output_file.hpp"
#include "foothold/io/errors.hpp"
#include "report/contents.hpp"

namespace foothold::python {

/// The file of `report=`. Without that argument it does nothing.
class Page {
 public:
  /// Throws io::OutputError if the file cannot be written. The model must not have been relaxed.
  Page(const Run& run, const mip::Model& model) {
    if (!run.report) return;
    file_.emplace(*run.report, run.from_now());
    discrete_ = report::DiscretePart(model);
  }

  [[nodiscard]] bool is_wanted() const { return file_.has_value(); }
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(Budget::Clock::now() - began_).count();
  }

  /// A failure is only a warning, so that the result is not lost with the page.
  void write(std::string_view command, const mip::Model& model, const Result& result, Work work,
             const report::Records& records, std::vector<std::string>& warnings) const {
    if (!file_) return;
    const std::string_view name = model.name.empty() ? std::string_view("model") : model.name;
    try {
      file_->write(
          report::to_page({command, name, model, discrete_, result, seconds(), work, records}));
    } catch (const io::OutputError& error) {
      warnings.emplace_back(error.what());
    }
  }

 private:
  Budget::Clock::time_point began_ = Budget::Clock::now();
  std::optional<io::OutputFile> file_;
  report::DiscretePart discrete_;
};

[[nodiscard]] inline nb::list to_list(const std::vector<std::string>& lines) {
  nb::list list;
  for (const std::string& line : lines) list.append(to_str(line));
  return list;
}

}  // namespace foothold::python
