#include "log/progress_table.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "log/descriptions.hpp"
#include "options/text.hpp"

namespace foothold::heuristics {
namespace {

/// The least time between two rows: so many seconds, or this share of the time so far.
struct RowSpacing {
  double seconds;
  double share;

  [[nodiscard]] double at(double now) const { return std::max(seconds, share * now); }
};
constexpr RowSpacing kAfterGain{0.5, 0.02};
constexpr RowSpacing kWithoutGain{2, 0.05};
constexpr int kRowsPerHeading = 30;

std::string aligned(const std::array<std::string, 5>& cells, std::string_view source) {
  constexpr std::array<std::size_t, 5> kWidths{11, 18, 18, 10, 10};
  std::string line;
  for (std::size_t k = 0; k < cells.size(); ++k) {
    line.append(kWidths[k] - std::min(cells[k].size(), kWidths[k] - 1), ' ').append(cells[k]);
  }
  return source.empty() ? line : line.append("  ").append(source);
}

std::string gap_cell(double gap) {
  constexpr double kLargestShown = 100;
  if (!std::isfinite(gap)) return "-";
  return gap < kLargestShown ? to_fixed_text(100 * gap, 2) + "%" : "large";
}

}  // namespace

void ProgressTable::attach(Options& options) {
  options.on_incumbent = [this, next = std::move(options.on_incumbent)](const Incumbent& found) {
    see(found);
    if (next) next(found);
  };
  options.on_progress = [this, next = std::move(options.on_progress)](const SolveProgress& now) {
    see(now);
    return !next || next(now);
  };
}

void ProgressTable::see(const Incumbent& incumbent) {
  source_ = incumbent.source;
  if (incumbent.rank != kNone) source_ += " on rank " + std::to_string(incumbent.rank);
}

void ProgressTable::see(const SolveProgress& now) {
  if (is_due(now)) show(now);
}

bool ProgressTable::is_due(const SolveProgress& now) const {
  const SolveProgress last = shown_.value_or(SolveProgress());
  const double waited = now.seconds - last.seconds;
  if (source_.empty()) return waited >= kWithoutGain.at(now.seconds);
  const bool has_halved_gap = now.gap < std::min(last.gap, 1.0) / 2;
  return !last.objective || has_halved_gap || waited >= kAfterGain.at(now.seconds);
}

void ProgressTable::finish(const Result& result) {
  if (!shown_ && !result.objective) return;
  const bool is_shown = shown_ && shown_->objective == result.objective &&
                        shown_->bound == result.bound && shown_->nodes == result.nodes;
  if (!is_shown) show({result.seconds, result.objective, result.bound, result.gap, result.nodes});
}

void ProgressTable::show(const SolveProgress& now) {
  if (rows_++ % kRowsPerHeading == 0)
    print_(aligned({"time", "incumbent", "bound", "gap", "nodes"}, "source"));
  print_(aligned({to_fixed_text(first_second_ + now.seconds, 3) + " s",
                  now.objective ? to_text(*now.objective) : "-",
                  std::isfinite(now.bound) ? to_text(now.bound) : "-", gap_cell(now.gap),
                  std::to_string(now.nodes)},
                 std::exchange(source_, {})));
  shown_ = now;
}

Result with_log(const mip::Model& model, const Options& options,
                const std::function<Result(const Options&)>& solve) {
  if (!options.verbose || !options.on_log) return solve(options);
  const auto print = [&options](std::string_view line) {
    options.on_log(LogLevel::progress, line);
  };
  print("model: " + describe(model));
  ProgressTable table(print);
  Options watched = options;
  watched.verbose = false;
  table.attach(watched);
  Result result = solve(watched);
  table.finish(result);
  if (result.status == SolveStatus::infeasible && std::isinf(result.bound) &&
      result.lazy_rows.empty()) {
    print("To see which rows and bounds contradict each other, call 'explain' on the model.");
  }
  print(summarize(result, result.seconds, result.work));
  return result;
}

}  // namespace foothold::heuristics
