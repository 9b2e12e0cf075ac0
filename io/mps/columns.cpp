#include "mps/columns.hpp"

#include <utility>

#include "model/name_marks.hpp"
#include "text/number.hpp"

namespace foothold::io {
namespace {

constexpr std::size_t kWorkPerRun = 30;

}  // namespace

MpsColumns::MpsColumns(Source& source, const MpsRows& rows, Draft& draft)
    : source_(source), rows_(rows), draft_(draft) {
  // Fixed MPS needs some 30 bytes for an entry. Reserved memory costs nothing until it is used.
  constexpr std::size_t kBytesPerEntry = 30;
  matrix_.reserve(source.text().size() / kBytesPerEntry);
}

void MpsColumns::read(const Line& line) {
  if (line.count >= 3 && line[1].front() == '\'' && spells(line[1], "'marker'")) {
    return read_marker(line, 2);
  }
  if (line.count == 4 && spells(line[2], "'marker'")) return read_marker(line, 3);
  if (line.count > 3 && line[2] == "=")
    source_.fail(line[2], "nonlinear formulas are not supported");
  // A dollar sign where a row's name is due starts a comment, unless a row has that name.
  const bool has_second = line.count > 3 && (line[3].front() != '$' || rows_.has(line[3]));
  if (line.count < 3 || (has_second && line.count != 5 && (line.count < 5 || line[5][0] != '$'))) {
    source_.fail(line.text, "expected a column, then one or two rows with a value each, not " +
                                quote(trim(line.text)));
  }
  if (!NameTable::same(line[0], name_)) start_column(line[0]);
  queue_entry(line[1], line[2]);
  if (has_second) queue_entry(line[3], line[4]);
}

/// [S1|S2] name 'MARKER' kind, where `word` is the place of the kind.
void MpsColumns::read_marker(const Line& line, int word) {
  const std::string_view kind = line[word];
  if (spells_any(kind, {"'intorg'", "'intend'"})) {
    integer_ = spells(kind, "'intorg'");
  } else if (spells(kind, "'sosend'")) {
    in_set_ = false;
  } else if (!spells(kind, "'sosorg'")) {
    source_.fail(kind, "the marker " + std::string(kind) + " is not supported");
  } else if (std::exchange(in_set_, true)) {
    source_.fail(kind, "a set starts within another");
  } else if (word == 2) {
    source_.warn(line[0], "starts a set and has no type, so it is S1");
    draft_.sets.push_back({line[0], 1, {}});
  } else if (spells_any(line[0], {"s1", "s2"})) {
    draft_.sets.push_back({line[1], line[0][1] - '0', {}});
  } else {
    source_.fail(line[0], "a set's type must be S1 or S2, not " + quote(line[0]));
  }
  name_ = {};
}

void MpsColumns::start_column(std::string_view name) {
  source_.check_name(name);
  if (!is_plain(name) || name.front() == '*') unusual_names_.push_back(name);
  if (in_set_) {
    std::vector<Draft::SetMember>& members = draft_.sets.back().members;
    if (members.empty() || members.back().place != name) {
      members.push_back({kNone, static_cast<double>(members.size()), name});
    }
  }
  draft_.column_names.append(name);
  draft_.program.cost.push_back(0);
  draft_.column_types.push_back(integer_ ? mip::ColumnType::integer : mip::ColumnType::continuous);
  name_ = name;
}

void MpsColumns::queue_entry(std::string_view row_name, std::string_view number) {
  queued_rows_[queued_] = row_name;
  queued_entries_[queued_] = {draft_.column_names.size() - 1, read_finite_number(source_, number)};
  if (++queued_ == NameTable::kBatch) add_queued_entries();
}

void MpsColumns::add_queued_entries() {
  const int count = std::exchange(queued_, 0);
  std::array<Row, NameTable::kBatch> rows;
  rows_.find_all(std::span(queued_rows_).first(count), rows);
  for (int k = 0; k < count; ++k) matrix_.prefetch(rows[k]);
  for (int k = 0; k < count; ++k) {
    const auto [column, value] = queued_entries_[k];
    if (column > matrix_.size()) matrix_.close_vector();
    bool repeated = false;
    if (rows[k] >= 0) {
      repeated = !matrix_.add(rows[k], value);
    } else if (rows[k] == MpsRows::kObjective) {
      repeated = draft_.program.cost[column] != 0;
      draft_.program.cost[column] += value;
    }
    if (!repeated) continue;
    source_.warn(queued_rows_[k], "appears twice in one column; the values are added");
  }
}

/// Joins the runs that have one name.
void MpsColumns::merge_runs(Budget& budget) {
  const NameTable run_names = std::exchange(draft_.column_names, {});
  const std::vector<mip::ColumnType> run_types = std::exchange(draft_.column_types, {});
  const lp::LinearProgram runs = std::exchange(draft_.program, {});
  SparseMatrix column_of_run;
  for (Index run = 0; run < run_names.size(); ++run) {
    const std::string_view name = run_names[run];
    const auto [column, is_new] = draft_.column(name);
    if (is_new) {
      draft_.column_types[column] = run_types[run];
    } else if (draft_.column_types[column] != run_types[run]) {
      source_.fail(name, quote(name) + " appears both inside and outside the integer markers");
    } else if (column != column_of_run.indices.back()) {
      source_.warn(name, "appears again after other columns; all its entries form one column");
    }
    if (draft_.program.cost[column] != 0 && runs.cost[run] != 0) {
      source_.warn(name, "is given a second cost; the values are added");
    }
    draft_.program.cost[column] += runs.cost[run];
    column_of_run.add_entry(column, 1);
    column_of_run.close_vector();
    charge(budget, kWorkPerRun);
  }
  const SparseMatrix runs_of_column = column_of_run.transposed(draft_.column_names.size());
  MatrixBuilder merged;
  for (Column column = 0; column < runs_of_column.size(); ++column) {
    for (const Entry run : runs_of_column[column]) {
      for (const auto [row, value] : runs.columns[run.index]) {
        if (merged.add(row, value)) continue;
        source_.warn(run_names[run.index],
                     "is given a second entry in a row; the values are added");
      }
      charge(budget, kWorkPerRun + runs.columns[run.index].size());
    }
    merged.close_vector();
  }
  draft_.program.columns = std::move(merged).finish();
}

/// A marked set has its columns in the order of the file. Until now they were known only by name.
void MpsColumns::close_marked_sets() {
  if (in_set_) source_.fail(draft_.sets.back().name, "the marker 'SOSORG' has no 'SOSEND'");
  for (Draft::Set& set : draft_.sets) {
    for (Draft::SetMember& member : set.members) member.column = find(member.place);
  }
}

void MpsColumns::close(Budget& budget) {
  add_queued_entries();
  if (draft_.column_names.size() > 0) matrix_.close_vector();
  draft_.program.columns = std::move(matrix_).finish();
  if (draft_.column_names.index_appended(budget) != kNone) merge_runs(budget);
  close_marked_sets();
  draft_.program.column_lower.resize(draft_.column_names.size(), 0);
  draft_.program.column_upper.resize(draft_.column_names.size(), kInfinity);
}

void MpsColumns::fail_on_unknown(std::string_view name) const {
  source_.fail(name, "the column " + quote(name) + " is not in COLUMNS");
}

}  // namespace foothold::io
