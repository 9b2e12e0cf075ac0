#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "foothold/lp/budget.hpp"
#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::lp {

/// The pattern of the Cholesky factor L of AAᵀ, as supernodes: runs of columns that share their
/// rows, and so form a dense panel. A few zeros are stored where that makes a panel wider.
struct Supernodes {
  struct Panel {
    Index first = 0;  ///< Column.
    Index width = 0;
    Index height = 0;             ///< The first `width` rows are the panel's own columns.
    std::size_t row_start = 0;    ///< In `rows`.
    std::size_t value_start = 0;  ///< Values are stored by columns of `height` entries.
  };

  /// `count` rows of the panel `source`, from `offset` on, are columns of the panel it updates.
  struct Update {
    Index source;
    Index offset;
    Index count;
  };

  Supernodes() = default;
  /// `columns` is A. `order` lists its rows; it is changed only in ways that keep the fill.
  Supernodes(const SparseMatrix& columns, std::span<const Row> order, Budget& budget);

  [[nodiscard]] std::span<const Index> rows_of(const Panel& panel) const {
    return {rows.data() + panel.row_start, static_cast<std::size_t>(panel.height)};
  }

  std::vector<Index> position;  ///< Of each row of A, in L.
  std::vector<Panel> panels;
  std::vector<Index> rows;                 ///< Ascending within a panel.
  std::vector<Update> updates;             ///< Grouped by the panel that receives them.
  std::vector<std::size_t> update_starts;  ///< By that panel, with a final end.
  std::size_t value_count = 0;
};

}  // namespace foothold::lp
