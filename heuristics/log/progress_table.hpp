#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "foothold/heuristics/solve.hpp"

namespace foothold::heuristics {

/// The rows of a solve's log: time, incumbent, bound, gap, nodes and source. The first and the last
/// incumbent get one, and the others at a rate that a person can read; so does a search that finds
/// nothing.
class ProgressTable {
 public:
  using Print = std::function<void(std::string_view line)>;

  /// The solve's own clock begins at `first_second`.
  explicit ProgressTable(Print print, double first_second = 0)
      : print_(std::move(print)), first_second_(first_second) {}

  /// Puts this in front of the options' callbacks. It must outlive the solve.
  void attach(Options& options);
  void see(const Incumbent& incumbent);
  void see(const SolveProgress& now);
  /// Shows the end, unless the last row has.
  void finish(const Result& result);

 private:
  [[nodiscard]] bool is_due(const SolveProgress& now) const;
  void show(const SolveProgress& now);

  Print print_;
  double first_second_;
  std::string source_;  // Of an incumbent that has had no row yet.
  std::optional<SolveProgress> shown_;
  int rows_ = 0;
};

/// Calls `solve`, and with `Options::verbose` gives `on_log` the model's size, the table and a
/// summary.
[[nodiscard]] Result with_log(const mip::Model& model, const Options& options,
                              const std::function<Result(const Options&)>& solve);

}  // namespace foothold::heuristics
