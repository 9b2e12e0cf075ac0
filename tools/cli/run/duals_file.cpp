#include "cli/run/duals_file.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>

#include "cli/output/console.hpp"
#include "cli/output/delivery.hpp"
#include "foothold/heuristics/duals.hpp"
#include "solution/cell_numbers.hpp"
#include "text/number.hpp"
#include "text/words.hpp"

namespace foothold::cli {
namespace {

/// Such as "MAR1" or "sept-2".
bool looks_like_date(std::string_view name) {
  constexpr std::array<std::string_view, 12> kMonths{
      "january", "february", "march",     "april",   "may",      "june",
      "july",    "august",   "september", "october", "november", "december"};
  const std::string_view word = name.substr(0, name.find_last_not_of("0123456789-/ ") + 1);
  return word.size() >= 3 && word.size() < name.size() &&
         std::any_of(kMonths.begin(), kMonths.end(), [word](std::string_view month) {
           return io::spells(word, month.substr(0, word.size()));
         });
}

/// An apostrophe keeps a spreadsheet from taking a name for a formula, a number or a date. A name
/// that starts with one gets another, so a reader can always take the first one off.
void append_name_cell(std::string& table, std::string_view name) {
  const bool needs_mark = name.find_first_of("=+-@'\t\r .0123456789") == 0 ||
                          io::looks_like_number(name) || looks_like_date(name);
  const bool needs_quotes = name.find_first_of(",;\"\t\r\n") != name.npos;
  if (needs_quotes) table += '"';
  if (needs_mark) table += '\'';
  for (const char c : name) table.append(c == '"' ? 2 : 1, c);
  if (needs_quotes) table += '"';
}

/// Infinite numbers leave their cells empty.
void append_number_cells(std::string& table, std::initializer_list<double> numbers) {
  for (const double number : numbers) {
    table += ',';
    if (std::isfinite(number)) io::append_number(table, number + 0.0);
  }
}

std::string duals_table(const mip::Model& model, const Result& result,
                        const std::optional<Ranging>& ranges) {
  std::string table = "kind,name,activity,dual,reduced_cost";
  table += ranges ? ",bound_from,bound_to,cost_from,cost_to\n" : "\n";
  for (Row i = 0; i < model.row_count(); ++i) {
    table += "row,";
    append_name_cell(table, model.row_name(i));
    append_number_cells(table, {result.activities[i], result.duals[i], kInfinity});
    if (ranges) {
      const auto [from, to] = ranges->row_bounds[i];
      append_number_cells(table, {from, to, kInfinity, kInfinity});
    }
    table += '\n';
  }
  for (Column j = 0; j < model.column_count(); ++j) {
    table += "column,";
    append_name_cell(table, model.column_name(j));
    append_number_cells(table, {result.point[j], kInfinity, result.reduced_costs[j]});
    if (ranges) {
      const auto [from, to] = ranges->column_bounds[j];
      append_number_cells(table, {from, to, ranges->costs[j].lower, ranges->costs[j].upper});
    }
    table += '\n';
  }
  return table;
}

}  // namespace

bool DualsFile::find(Result& result) {
  if (!file_) return false;
  const std::optional<double> objective = result.objective;
  // A search that ends at the work limit has left nothing of it.
  Budget budget({.deadline = run_.budget.limits().deadline, .stop = run_.budget.limits().stop});
  if (objective && add_duals(run_.model, result, budget)) {
    const std::optional<Ranging> ranges = ranging(run_.model, result, budget);
    if (!ranges) print_warning(file_->path() + " has no ranges: they were not found in time");
    table_ = duals_table(run_.model, result, ranges);
  } else {
    const char* cause = !objective          ? "there is no solution"
                        : !budget.remains() ? "they were not found in time"
                                            : "the LP with the solution's integers has no optimum";
    print_warning(file_->path() + " gets no duals: " + cause);
  }
  run_.budget.spend(budget.spent());
  return result.objective != objective;
}

void DualsFile::write() const {
  if (file_ && !table_.empty()) deliver_duals(*file_, table_);
}

}  // namespace foothold::cli
