#pragma once

#include <string_view>

#include "model/draft.hpp"
#include "model/matrix_builder.hpp"
#include "mps/rows.hpp"
#include "text/line_scanner.hpp"

namespace foothold::io {

/// The COLUMNS section of an MPS file.
class MpsColumns {
 public:
  MpsColumns(Source& source, const MpsRows& rows, Draft& draft);

  void read(const Line& line);
  /// The column of this name. `guess` is tried first: later sections tend to keep the order.
  [[nodiscard]] Column find(std::string_view name, Column guess = 0) const;
  /// Gives the draft its matrix.
  void finish();

 private:
  void read_marker(const Line& line);
  void switch_to(std::string_view name);
  void add_entry(std::string_view row_name, std::string_view number);

  Source& source_;
  const MpsRows& rows_;
  Draft& draft_;
  MatrixBuilder matrix_;
  std::string_view name_;
  Column column_ = kNone;
  bool integer_ = false;  // Between the markers INTORG and INTEND.
};

}  // namespace foothold::io
