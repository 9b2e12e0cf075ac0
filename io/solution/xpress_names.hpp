#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "text/line_scanner.hpp"

namespace foothold::io {

/// Xpress writes "a b" as a@20b and 7up as @_7up, and what it escapes differs from one kind of file
/// to the next. A model keeps the spelling of its file, so names are compared without escapes.
class XpressNames {
 public:
  /// Keeps views of `names`.
  explicit XpressNames(const std::vector<std::string>& names) : names_(names) {}

  /// Takes note of the comment by which a file announces its escapes.
  void read_comment(const Line& line);
  /// The one of the names that Xpress may write as `name`, or else `name`.
  [[nodiscard]] std::string_view own_spelling(std::string_view name);

 private:
  const std::vector<std::string>& names_;
  char escape_ = '@';
  std::unordered_map<std::string, std::string_view> spellings_;  // Made at the first call.
};

}  // namespace foothold::io
