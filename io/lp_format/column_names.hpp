#pragma once

#include <string_view>
#include <vector>

#include "model/draft.hpp"

namespace foothold::io {

/// An LP file declares no columns and allows most punctuation in names, so a piece of mathematics
/// such as 3×x, (x) or x/2 would become a column of its own. This refuses what cannot be a name,
/// and warns of what may be one.
class LpColumnNames {
 public:
  LpColumnNames(Source& source, const Draft& draft) : source_(source), draft_(draft) {}

  /// For a column that has just been made.
  void check(Column column);
  /// Compares the names that `check` doubted with all others. The draft must have its matrix.
  void compare(Budget& budget) const;

 private:
  [[nodiscard]] bool is_column(std::string_view name) const {
    return draft_.column_names.find(name) != kNone;
  }
  [[nodiscard]] bool is_used_once(Column column) const;
  [[nodiscard]] bool is_punctuated_column(Column column) const;
  [[nodiscard]] bool is_quotient(Column column) const;

  Source& source_;
  const Draft& draft_;
  std::vector<Column> doubted_;
};

}  // namespace foothold::io
