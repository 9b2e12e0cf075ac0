#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "foothold/mip/model.hpp"
#include "text/name_table.hpp"
#include "text/words.hpp"

namespace foothold::io {

/// As HiGHS and our own writers spell a name that has blanks.
[[nodiscard]] inline std::string with_underscores(std::string_view name) {
  std::string word(name);
  std::ranges::replace_if(word, is_blank, '_');
  return word;
}

/// Finds the columns or the rows of a model by name, also if it has none but the generated ones.
class ModelNames {
 public:
  static ModelNames of_columns(const mip::Model& model) {
    return {model.column_names, model.column_count(),
            [&](Column column) { return model.column_name(column); }};
  }
  static ModelNames of_rows(const mip::Model& model) {
    return {model.row_names, model.row_count(), [&](Row row) { return model.row_name(row); }};
  }
  static ModelNames of(const std::vector<std::string>& names) {
    return {names, size_of(names), [](Index) { return std::string(); }};
  }

  /// The first index with this name, or kNone.
  [[nodiscard]] Index find(std::string_view name) const {
    const Index number = table_.find(name);
    return number == kNone ? kNone : indices_[number];
  }

 private:
  template <class Generate>
  ModelNames(const std::vector<std::string>& given, Index count, Generate generate) {
    for (Index k = size_of(given); k < count; ++k) generated_.push_back(generate(k));
    const std::vector<std::string>& names = given.empty() ? generated_ : given;
    for (Index k = 0; k < count; ++k) {
      if (table_.insert(names[k]).second) indices_.push_back(k);
    }
  }

  std::vector<std::string> generated_;
  NameTable table_;
  std::vector<Index> indices_;
};

}  // namespace foothold::io
