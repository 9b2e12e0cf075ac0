#pragma once

#include <vector>

#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::lp {

/// Where the columns of a packed matrix are after changes of its rows. A column that grows moves to
/// `moved`, with room for more, so each stays in one piece and the packed matrix stays as it is.
struct ColumnEdits {
  struct Extent {
    Index start;
    Index size;
    Index room;  ///< Zero while the column is in the packed matrix.
  };
  std::vector<Extent> extents;
  SparseMatrix moved;  ///< Only its entries are used.
  Index nonzeros = 0;
};

/// Reads a packed matrix through its edits, if it has any.
class ColumnsView {
 public:
  ColumnsView(const SparseMatrix& packed, const ColumnEdits* edits = nullptr)
      : packed_(&packed), edits_(edits) {}

  [[nodiscard]] Index size() const { return packed_->size(); }
  [[nodiscard]] Index nonzeros() const {
    return edits_ == nullptr ? packed_->nonzeros() : edits_->nonzeros;
  }
  [[nodiscard, gnu::always_inline]] SparseView operator[](Column column) const {
    if (edits_ == nullptr) [[likely]]
      return (*packed_)[column];
    const auto [start, size, room] = edits_->extents[column];
    const SparseMatrix& home = room > 0 ? edits_->moved : *packed_;
    return {home.indices.data() + start, home.values.data() + start, size};
  }

  [[nodiscard]] SparseMatrix packed() const {
    if (edits_ == nullptr) return *packed_;
    SparseMatrix result;
    for (Column column = 0; column < size(); ++column) result.append((*this)[column]);
    return result;
  }

  /// The *place* of a column's first entry. Places number the packed entries, then the moved ones.
  [[nodiscard]] Index first_place(Column column) const {
    if (edits_ == nullptr) return packed_->starts[column];
    const ColumnEdits::Extent& extent = edits_->extents[column];
    return extent.start + (extent.room > 0 ? packed_->nonzeros() : 0);
  }

 private:
  const SparseMatrix* packed_;
  const ColumnEdits* edits_;
};

}  // namespace foothold::lp
