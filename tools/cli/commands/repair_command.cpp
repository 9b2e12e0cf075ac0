#include <array>
#include <utility>

#include "cli/commands/commands.hpp"
#include "cli/output/console.hpp"
#include "cli/output/delivery.hpp"
#include "cli/output/format.hpp"
#include "cli/run/page.hpp"
#include "foothold/heuristics/repair.hpp"
#include "foothold/io/solution_file.hpp"
#include "foothold/mip/verifier.hpp"
#include "solution/solution_text.hpp"

namespace foothold::cli {
namespace {

void show_progress(const Run& run, double seconds, std::int64_t count) {
  if (run.arguments.json && !run.arguments.quiet) {
    print_event("dropped", {{"seconds", seconds}, {"count", count}});
  }
  run.log(formatted("{:9.3f} s  rows to drop: {}", seconds, count));
}

/// The result is empty if a limit comes before the input is read.
RepairResult read_and_repair(Run& run, Page& page, report::RepairRecord& record) {
  if (!run.read_model("repairing")) return {};
  RepairOptions options;
  options.seed = run.arguments.search.seed;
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
  if (!run.arguments.json) {
    for (const std::string& name : rows) print_line("drop row " + name);
    for (const std::string& name : columns) print_line("crossed bounds on column " + name);
  }

  const double objective = repaired.point ? mip::verify(run.model, *repaired.point).objective : 0;
  const Result result = report::as_result(run.model, repaired);
  const auto save = [&] {
    if (solution_file && repaired.point) {
      deliver_solution(*solution_file, io::solution_text(run.model, *repaired.point, objective));
    }
    page.write(result, {.repair = &record});
  };
  const std::array<Field, 2> lists{{{"dropped_rows", rows}, {"crossed_columns", columns}}};
  const ExitCode code = run.report_after(save, result, lists);
  return code == ExitCode::no_solution && repaired.point ? ExitCode::answered : code;
}

}  // namespace foothold::cli
