#include "mps/columns.hpp"

#include <utility>

#include "text/number.hpp"

namespace foothold::io {

MpsColumns::MpsColumns(Source& source, const MpsRows& rows, Draft& draft)
    : source_(source), rows_(rows), draft_(draft) {
  // Fixed MPS needs some 30 bytes for an entry. Reserved memory costs nothing until it is used.
  constexpr std::size_t kBytesPerEntry = 30;
  matrix_.reserve(source.text().size() / kBytesPerEntry);
}

void MpsColumns::read(const Line& line) {
  if (line.count >= 3 && line[1].front() == '\'' && spells(line[1], "'marker'")) {
    return read_marker(line);
  }
  // A dollar sign where a row's name is due starts a comment, unless a row has that name.
  const bool has_second = line.count > 3 && (line[3].front() != '$' || rows_.has(line[3]));
  if (line.count < 3 || (has_second && line.count != 5 && (line.count < 5 || line[5][0] != '$'))) {
    source_.fail(line.text, "expected a column, then one or two rows with a value each, not " +
                                quote(trim(line.text)));
  }
  if (!NameTable::same(line[0], name_)) switch_to(line[0]);
  add_entry(line[1], line[2]);
  if (has_second) add_entry(line[3], line[4]);
}

void MpsColumns::read_marker(const Line& line) {
  if (spells(line[2], "'intorg'")) {
    integer_ = true;
  } else if (spells(line[2], "'intend'")) {
    integer_ = false;
  } else {
    source_.fail(line[2], "the marker " + std::string(line[2]) + " is not supported");
  }
  name_ = {};
}

void MpsColumns::switch_to(std::string_view name) {
  const auto [column, is_new] = draft_.column(name);
  const auto type = integer_ ? mip::ColumnType::integer : mip::ColumnType::continuous;
  if (is_new) {
    if (column > 0) matrix_.close_vector();
    draft_.column_types[column] = type;
  } else if (draft_.column_types[column] != type) {
    source_.fail(name, quote(name) + " appears both inside and outside the integer markers");
  } else if (column != column_) {
    source_.warn(name, "appears again after other columns; all its entries form one column");
  }
  name_ = name;
  column_ = column;
}

void MpsColumns::add_entry(std::string_view row_name, std::string_view number) {
  const Row row = rows_.find(row_name);
  const double value = read_finite_number(source_, number);
  bool repeated = false;
  if (row == MpsRows::kObjective) {
    repeated = draft_.program.cost[column_] != 0;
    draft_.program.cost[column_] += value;
  } else if (row >= 0 && column_ + 1 == draft_.column_names.size()) {
    repeated = !matrix_.add(row, value);
  } else if (row >= 0) {
    matrix_.add_late(column_, row, value);
  }
  if (repeated) source_.warn(row_name, "appears twice in one column; the values are added");
}

Column MpsColumns::find(std::string_view name, Column guess) const {
  const NameTable& names = draft_.column_names;
  if (guess < names.size() && NameTable::same(names[guess], name)) return guess;
  const Column column = names.find(name);
  if (column == kNone) source_.fail(name, "the column " + quote(name) + " is not in COLUMNS");
  return column;
}

void MpsColumns::finish() {
  if (draft_.column_names.size() > 0) matrix_.close_vector();
  draft_.program.columns = std::move(matrix_).finish();
}

}  // namespace foothold::io
