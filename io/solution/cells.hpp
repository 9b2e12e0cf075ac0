#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace foothold::io {

/// A field of a CSV record.
struct Cell {
  std::string text;        ///< Without its quotes and the blanks around it.
  std::string_view place;  ///< As it stands in the file.
};

struct SplitCells {
  std::vector<Cell> cells;     ///< Without empty ones at the end.
  bool ends_in_quote = false;  ///< The last cell goes on in the next line.
};

/// The first `limit` cells of a record, as in RFC 4180. But a comma within brackets, as in x(1,2),
/// does not separate, since Cbc does not quote such names.
[[nodiscard]] SplitCells split_cells(std::string_view record, char separator, std::size_t limit);

}  // namespace foothold::io
