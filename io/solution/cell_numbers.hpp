#pragma once

#include "solution/cells.hpp"
#include "text/source.hpp"

namespace foothold::io {

/// Whether a spreadsheet in some locale shows a number or a truth value like this.
[[nodiscard]] bool looks_like_number(std::string_view text);

/// Reads numbers as a spreadsheet shows them. 1,234 and 1.234 each have two meanings, so it first
/// observes all of a file's numbers, to learn their decimal mark.
class CellNumbers {
 public:
  CellNumbers(const Source& source, char separator) : source_(source), separator_(separator) {}

  void observe(const Cell& cell);
  [[nodiscard]] double read(const Cell& cell) const;

 private:
  const Source& source_;
  char separator_;
  char decimal_mark_ = 0;  // Until a number shows it.
};

}  // namespace foothold::io
