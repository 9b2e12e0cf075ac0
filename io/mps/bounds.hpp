#pragma once

#include <vector>

#include "model/draft.hpp"
#include "mps/columns.hpp"
#include "mps/vector_choice.hpp"
#include "text/line_scanner.hpp"

namespace foothold::io {

/// The BOUNDS section of an MPS file, and the defaults for the columns that it leaves out.
class MpsBounds {
 public:
  MpsBounds(Source& source, const MpsColumns& columns, Draft& draft)
      : source_(source), columns_(columns), draft_(draft) {}

  void read(const Line& line);
  void finish();
  [[nodiscard]] bool mentions(Column column) const {
    return given_[column].lower || given_[column].upper;
  }

 private:
  struct Given {
    bool lower = false;
    bool upper = false;
  };

  /// Which word names the column: the vector's name may be missing, and so may some values.
  [[nodiscard]] int column_word(const Line& line, bool needs_value) const;
  void set_default_thresholds();

  Source& source_;
  const MpsColumns& columns_;
  Draft& draft_;
  VectorChoice vector_;
  std::vector<Given> given_;
  Column previous_ = kNone;
};

}  // namespace foothold::io
