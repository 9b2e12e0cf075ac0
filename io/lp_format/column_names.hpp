#pragma once

#include <string_view>
#include <vector>

#include "model/draft.hpp"

namespace foothold::io {

/// Keeps a formula or a slip from becoming a column. What looks like one is refused in a file that
/// may be a person's. In a program's file it is a name, unless it stands there only once and so may
/// have been added by hand.
class LpColumnNames {
 public:
  LpColumnNames(Source& source, const Draft& draft) : source_(source), draft_(draft) {}

  /// For a column that has just been made.
  void check(Column column);
  /// For each mention of a column in Bounds or a later section.
  void note_listed(Column column, bool is_new);
  /// Compares the names that were doubted with all others. The draft must have its matrix.
  void compare(Budget& budget);

 private:
  void judge(Column column, Budget& budget) const;
  void check_unused(Budget& budget) const;
  void check_families(Budget& budget) const;

  Source& source_;
  const Draft& draft_;
  std::vector<Column> doubted_;
  std::vector<Column> unused_;
  std::vector<bool> is_listed_;
};

}  // namespace foothold::io
