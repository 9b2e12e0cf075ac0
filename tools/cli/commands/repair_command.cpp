#include <array>
#include <cmath>
#include <utility>

#include "cli/arguments/patterns.hpp"
#include "cli/commands/commands.hpp"
#include "cli/output/console.hpp"
#include "cli/output/delivery.hpp"
#include "cli/output/format.hpp"
#include "cli/run/page.hpp"
#include "foothold/heuristics/repair.hpp"
#include "foothold/io/solution_file.hpp"
#include "foothold/mip/verifier.hpp"
#include "named_values/named_values.hpp"
#include "solution/solution_text.hpp"

namespace foothold::cli {
namespace {

void show_progress(const Run& run, double seconds, std::int64_t count) {
  if (run.arguments.json && !run.arguments.quiet) {
    print_event("dropped", {{"seconds", seconds}, {"count", count}});
  }
  run.log(formatted("{:9.3f} s  rows to drop: {}", seconds, count));
}

/// False if a limit comes first.
bool read_kept_rows_and_weights(Run& run, RepairOptions& options) {
  const Arguments& arguments = run.arguments;
  if (arguments.weights) {
    auto weights = io::read_row_weights(*arguments.weights, run.model, run.budget, print_warning);
    if (!weights) return false;
    options.weights = std::move(*weights);
  }
  if (arguments.keep.empty() && arguments.pattern_weights.empty()) return true;
  const std::vector<std::string> names = constraint_names(run.model);
  const Index rows = run.model.row_count();
  for (const std::string& pattern : arguments.keep) {
    for (const Index k : matching_names(names, pattern, "--keep")) {
      if (k < rows) options.keep.push_back(k);  // Disjunctions are always kept.
    }
  }
  for (const auto& [pattern, weight] : arguments.pattern_weights) {
    options.weights.resize(rows, 1.0);
    for (const Row i : matching_names(std::span(names).first(rows), pattern, "--weight")) {
      options.weights[i] = weight;
    }
  }
  return true;
}

void show_repair(const Run& run, const RepairResult& repaired) {
  const bool counts = run.arguments.measure == RepairMeasure::count;
  for (Index k = 0; k < size_of(repaired.dropped_rows); ++k) {
    const std::string name = run.model.row_name(repaired.dropped_rows[k]);
    const double miss = repaired.violations[k];
    print_line(counts ? "drop row " + name
                      : formatted("{} of row {} by {:.12g}",
                                  miss < 0 ? "lower the lower bound" : "raise the upper bound",
                                  name, std::abs(miss)));
  }
  for (const Column j : repaired.crossed_columns) {
    print_line("crossed bounds on column " + run.model.column_name(j));
  }
  if (!repaired.dropped_rows.empty()) {
    run.log(formatted("The cost is {:.12g}{}.", repaired.cost,
                      repaired.minimal ? ", and none is lower" : ""));
  } else if (repaired.impossible && repaired.crossed_columns.empty()) {
    run.log("What cannot be dropped is infeasible by itself; 'foothold explain' shows why.");
  }
}

/// The result is empty if a limit comes before the input is read.
RepairResult read_and_repair(Run& run, Page& page, report::RepairRecord& record) {
  if (!run.read_model("repairing")) return {};
  RepairOptions options;
  options.seed = run.arguments.search.seed;
  options.measure = run.arguments.measure;
  if (!read_kept_rows_and_weights(run, options)) return {};
  if (run.arguments.start) {
    auto start = io::read_start(*run.arguments.start, run.model, run.budget, print_warning);
    if (!start) return {};
    options.start = std::move(*start);
  }
  page.note_model();
  if (page.is_wanted()) record.start = options.start;
  options.on_progress = [&](std::span<const Row> rows) {
    const double seconds = run.seconds();
    show_progress(run, seconds, size_of(rows));
    if (page.is_wanted()) record.progress.add({seconds, size_of(rows)});
  };
  return repair(run.model, options, run.budget);
}

}  // namespace

ExitCode repair_command(Run& run) {
  const auto solution_file = run.open_output(run.arguments.solution);
  Page page(run, "repair");
  report::RepairRecord record;
  record.result = read_and_repair(run, page, record);
  const RepairResult& repaired = record.result;

  std::vector<std::string> rows;
  std::vector<std::string> columns;
  rows.reserve(repaired.dropped_rows.size());
  columns.reserve(repaired.crossed_columns.size());
  for (const Row i : repaired.dropped_rows) rows.push_back(run.model.row_name(i));
  for (const Column j : repaired.crossed_columns) columns.push_back(run.model.column_name(j));
  if (!run.arguments.json) show_repair(run, repaired);

  const double objective = repaired.point ? mip::verify(run.model, *repaired.point).objective : 0;
  const Result result = report::as_result(run.model, repaired);
  const auto save = [&] {
    if (solution_file && repaired.point) {
      deliver_solution(*solution_file, io::solution_text(run.model, *repaired.point, objective));
    }
    page.write(result, {.repair = &record});
  };
  const std::array<Field, 6> lists{{{"dropped_rows", rows},
                                    {"crossed_columns", columns},
                                    {"violations", repaired.violations},
                                    {"cost", repaired.point ? repaired.cost : kInfinity},
                                    {"minimal", repaired.minimal},
                                    {"impossible", repaired.impossible}}};
  const ExitCode code = run.report_after(save, result, lists);
  return code == ExitCode::no_solution && repaired.point ? ExitCode::answered : code;
}

}  // namespace foothold::cli
