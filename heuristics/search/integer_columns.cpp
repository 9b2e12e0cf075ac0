#include "search/integer_columns.hpp"

namespace foothold::heuristics {

std::vector<Column> integer_columns(const mip::Model& model, double width) {
  std::vector<Column> columns;
  for (Column j = 0; j < model.column_count(); ++j) {
    const double own = model.relaxation.column_upper[j] - model.relaxation.column_lower[j];
    if (model.is_integer(j) && own >= 1 && own <= width) columns.push_back(j);
  }
  return columns;
}

std::vector<Column> decisive_integers(const mip::Model& model) {
  const lp::LinearProgram& program = model.relaxation;
  const auto width = [&](Column j) { return program.column_upper[j] - program.column_lower[j]; };
  const auto only_row = [&](Column j) {
    return program.columns[j].size() == 1 ? (*program.columns[j].begin()).index : kNone;
  };
  // An equation's slack is its widest general integer that appears in no other row.
  std::vector<Column> slacks(program.row_count(), kNone);
  std::vector<Column> columns;
  for (Column j = 0; j < program.column_count(); ++j) {
    if (!model.is_integer(j) || width(j) <= 0) continue;
    columns.push_back(j);
    const Row i = only_row(j);
    if (i == kNone || program.row_lower[i] != program.row_upper[i]) continue;
    if (width(j) > (slacks[i] == kNone ? 1 : width(slacks[i]))) slacks[i] = j;
  }
  std::erase_if(columns,
                [&](Column j) { return only_row(j) != kNone && slacks[only_row(j)] == j; });
  return columns;
}

}  // namespace foothold::heuristics
