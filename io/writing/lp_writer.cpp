// The part of the LP format that CPLEX, Gurobi, Xpress, HiGHS and SCIP share. It has no ranges, so
// a range becomes two rows, and a comment tells foothold's reader to join them.

#include <cmath>
#include <utility>

#include "bytes/reading.hpp"
#include "lp_format/keywords.hpp"
#include "model/stand_ins.hpp"
#include "writing/statement.hpp"

namespace foothold::io {
namespace {

class LpWriter {
 public:
  LpWriter(const Statement& statement, Budget& budget)
      : statement_(statement), model_(statement.model), budget_(budget) {}

  std::string write() && {
    if (!statement_.title.empty()) text_ += "\\ Problem name: " + statement_.title + '\n';
    if (statement_.model_with_stand_ins) text_.append("\\ ").append(kStandInsComment) += '\n';
    write_objective();
    start_line("Subject To");
    for (Row row = 0; row < size_of(statement_.rows); ++row) write_row(row);
    write_bounds();
    write_list("Binaries", [&](Column column) { return is_binary(column); });
    write_list("Generals",
               [&](Column column) { return model_.is_integer(column) && !is_binary(column); });
    write_list("Semi-Continuous",
               [&](Column column) { return statement_.columns[column].is_semi_continuous; });
    write_sets();
    start_line("End\n");
    return std::move(text_);
  }

 private:
  [[nodiscard]] bool is_binary(Column column) const {
    const auto [lower, upper, is_semi_continuous] = statement_.columns[column];
    return model_.is_integer(column) && lower == 0 && upper == 1 && !is_semi_continuous;
  }

  void start_line(std::string_view start) {
    text_ += '\n';
    line_start_ = text_.size();
    text_ += start;
  }

  /// Some readers limit the length of a line.
  void start_item() {
    constexpr std::size_t kLineWidth = 80;
    if (text_.size() - line_start_ > kLineWidth) start_line("  ");
    text_ += ' ';
    charge(budget_, kWorkPerWrittenNumber);
  }

  void write_term(double value, Column column) {
    start_item();
    text_ += value < 0 ? "- " : "+ ";
    append_value(text_, std::abs(value));
    text_.append(1, ' ').append(statement_.column_names[column]);
  }

  /// Readers number the columns as they first appear, so all of them appear here.
  void write_objective() {
    text_ += model_.sense == mip::Sense::maximize ? "Maximize" : "Minimize";
    start_line(' ' + statement_.objective_name + ':');
    for (Column column = 0; column < model_.column_count(); ++column) {
      write_term(model_.in_own_sense(model_.relaxation.cost[column]), column);
    }
  }

  void write_row(Row number) {
    const Statement::StatedRow& row = statement_.rows[number];
    start_line(' ' + statement_.row_names[number] + ':');
    if (const mip::IndicatorRow* indicator = statement_.indicator(row)) {
      text_ += ' ' + statement_.column_names[indicator->trigger] +
               (indicator->active_value ? " = 1 ->" : " = 0 ->");
    }
    const SparseView entries = statement_.entries(row);
    for (const auto [column, value] : entries) write_term(value, column);
    if (entries.empty() && model_.column_count() > 0) write_term(0, 0);
    const bool has_upper = row.upper < kInfinity;
    text_ += row.lower == row.upper ? " = " : (has_upper ? " <= " : " >= ");
    append_value(text_, has_upper ? row.upper : row.lower);
    // GLPK allows nothing after a right-hand side, not even a comment.
    if (row.is_upper_half) start_line(kUpperHalfComment);
    charge(budget_, kWorkPerWrittenNumber);
  }

  void write_bounds() {
    bool is_open = false;
    for (Column column = 0; column < model_.column_count(); ++column) {
      const double lower = statement_.columns[column].lower;
      const double upper = statement_.columns[column].upper;
      if ((lower == 0 && upper == kInfinity) || is_binary(column)) continue;
      if (!std::exchange(is_open, true)) start_line("Bounds");
      const std::string& name = statement_.column_names[column];
      start_line(" ");
      if (upper == kInfinity) {
        text_ += name + (lower == -kInfinity ? " free" : " >= ");
        if (lower > -kInfinity) append_value(text_, lower);
      } else {
        if (lower == -kInfinity) text_ += "-inf";
        if (lower > -kInfinity) append_value(text_, lower);
        append_value(text_.append(" <= ").append(name).append(" <= "), upper);
      }
      charge(budget_, 2 * kWorkPerWrittenNumber);
    }
  }

  template <class IsListed>
  void write_list(std::string_view section, IsListed is_listed) {
    bool is_open = false;
    for (Column column = 0; column < model_.column_count(); ++column) {
      if (!is_listed(column)) continue;
      if (!std::exchange(is_open, true)) {
        start_line(section);
        start_line("");
      }
      start_item();
      text_ += statement_.column_names[column];
    }
  }

  void write_sets() {
    if (!model_.ordered_sets.empty()) start_line("SOS");
    for (Index k = 0; k < size_of(model_.ordered_sets); ++k) {
      const mip::SpecialOrderedSet& set = model_.ordered_sets[k];
      start_line(' ' + statement_.set_names[k] + (set.type == 1 ? ": S1::" : ": S2::"));
      Index weight = 0;
      for (const Column column : set.columns) {
        start_item();
        text_ += statement_.column_names[column] + ':' + std::to_string(++weight);
      }
    }
  }

  const Statement& statement_;
  const mip::Model& model_;
  Budget& budget_;
  std::string text_;
  std::size_t line_start_ = 0;
};

}  // namespace

std::string format_lp(const mip::Model& model, Budget& budget, const WarningHandler& warn) {
  const Statement statement(model, {lp_spelling, [](double, double) { return false; }}, budget,
                            warn);
  return LpWriter(statement, budget).write();
}

}  // namespace foothold::io
