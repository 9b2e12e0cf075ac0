#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "text/source.hpp"

namespace foothold::io {

/// A field of a CSV line, without its quotes and the blanks around it.
struct Cell {
  std::string_view place;
  bool is_quoted = false;

  /// With doubled quotes made single.
  [[nodiscard]] std::string text() const;
};

/// The first `limit` cells of a line, without empty ones at the end. A comma within brackets, as
/// in x(1,2), does not separate, since some programs do not quote such names.
[[nodiscard]] std::vector<Cell> split_cells(std::string_view line, char separator,
                                            std::size_t limit);

/// Whether a spreadsheet in some locale shows a number or a truth value like this.
[[nodiscard]] bool looks_like_number(std::string_view cell);

/// Reads numbers as a spreadsheet shows them. 1,234 and 1.234 each have two meanings, so it first
/// observes all of a file's numbers, to learn their decimal mark.
class CellNumbers {
 public:
  CellNumbers(Source& source, char separator) : source_(source), separator_(separator) {}

  void observe(std::string_view cell);
  [[nodiscard]] double read(std::string_view cell) const;

 private:
  Source& source_;
  char separator_;
  char decimal_mark_ = 0;  // Until a number shows it.
};

}  // namespace foothold::io
