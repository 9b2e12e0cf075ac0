#include "cli/commands/pivot_printer.hpp"

#include <algorithm>
#include <utility>

#include "cli/output/console.hpp"
#include "cli/output/event.hpp"
#include "cli/output/format.hpp"
#include "report/contents.hpp"
#include "text/utf8.hpp"

namespace foothold::cli {

PivotPrinter::PivotPrinter(const Run& run) : run_(run) {
  constexpr std::size_t kWidestName = 24;
  if (run.arguments.walk) name_width_ = std::string_view("(objective row)").size();
  for (const auto* names : {&run.model.column_names, &run.model.row_names}) {
    for (const std::string& name : *names) name_width_ = std::max(name_width_, name.size());
  }
  name_width_ = std::min(name_width_, kWidestName);
}

void PivotPrinter::print(const lp::Pivot& pivot, std::int64_t fractional) {
  if (run_.arguments.quiet) return;
  const auto name_of = [this](lp::Variable v) { return report::variable_name(run_.model, v); };
  if (run_.arguments.json) {
    const Field leaving = pivot.leaving == kNone ? Field{"leaving", nullptr}
                                                 : Field{"leaving", name_of(pivot.leaving)};
    return print_event("pivot", {{"iteration", pivot.iteration},
                                 {"phase", std::int64_t{pivot.phase}},
                                 {"entering", name_of(pivot.entering)},
                                 leaving,
                                 {"step", pivot.step},
                                 {"objective", pivot.objective},
                                 {"fractional", fractional}});
  }
  if (!std::exchange(has_heading_, true)) {
    print_line(formatted("iteration phase  {:{}} {:{}} {:>13} {:>18} fractional", "entering",
                         name_width_, "leaving", name_width_, "step", "objective"));
  }
  print_line(formatted("{:9} {:5}  {:{}} {:{}} {:13.6g} {:18.12g} {:10}", pivot.iteration,
                       pivot.phase, io::printable(name_of(pivot.entering)), name_width_,
                       pivot.leaving == kNone ? "(flip)" : io::printable(name_of(pivot.leaving)),
                       name_width_, pivot.step + 0.0, pivot.objective + 0.0, fractional));
}

}  // namespace foothold::cli
