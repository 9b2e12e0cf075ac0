#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "model/draft.hpp"
#include "model/matrix_builder.hpp"
#include "mps/rows.hpp"
#include "text/line_scanner.hpp"

namespace foothold::io {

/// The COLUMNS section of an MPS file. Each run of lines with one name is taken for a new column,
/// and rows are looked up in batches, so that no line waits for a hash table.
class MpsColumns {
 public:
  MpsColumns(Source& source, const MpsRows& rows, Draft& draft);

  void read(const Line& line);
  /// Gives the draft its columns.
  void close(Budget& budget);
  /// The names that are not plain ASCII, or start with a star.
  [[nodiscard]] const std::vector<std::string_view>& unusual_names() const {
    return unusual_names_;
  }
  /// The column of this name. `guess` is tried first: later sections tend to keep the order.
  [[nodiscard]] Column find(std::string_view name, Column guess = 0) const {
    const Column column = draft_.column_names.find(name, guess);
    if (column == kNone) fail_on_unknown(name);
    return column;
  }

 private:
  [[noreturn]] void fail_on_unknown(std::string_view name) const;
  void read_marker(const Line& line, int word);
  void close_marked_sets();
  void start_column(std::string_view name);
  void queue_entry(std::string_view row_name, std::string_view number);
  void add_queued_entries();
  void merge_runs(Budget& budget);

  Source& source_;
  const MpsRows& rows_;
  Draft& draft_;
  MatrixBuilder matrix_;
  std::string_view name_;
  bool integer_ = false;  // Between the markers INTORG and INTEND.
  bool in_set_ = false;   // Between the markers SOSORG and SOSEND.
  std::vector<std::string_view> unusual_names_;

  std::array<std::string_view, NameTable::kBatch> queued_rows_;
  std::array<Entry, NameTable::kBatch> queued_entries_;  // Their indices are columns.
  int queued_ = 0;
};

}  // namespace foothold::io
