#pragma once

#include <memory>
#include <utility>

#include "base/columns_view.hpp"

namespace foothold::lp {

/// Gives `shared` an object that no other pointer has, by a copy if need be.
template <class Item>
Item& unshared(std::shared_ptr<Item>& shared) {
  // Counting through a copy orders this thread after those that have let go of the object.
  if (std::shared_ptr(shared).use_count() > 2) shared = std::make_shared<Item>(*shared);
  return *shared;
}

/// A matrix by columns whose rows come and go. Copies share the packed matrix until one of its own
/// rows is removed, and share the edits until the next one.
class ColumnStore {
 public:
  ColumnStore() = default;
  ColumnStore(SparseMatrix columns, Index row_count)
      : packed_(std::make_shared<SparseMatrix>(std::move(columns))), packed_rows_(row_count) {}

  [[nodiscard]] ColumnsView view() const { return {*packed_, edits_.get()}; }

  /// Allows the changes below in the rows from `first` on, until this object is copied.
  void open(Row first);
  /// Adds a last entry to a column, which may move it. Returns the number of places.
  Index append(Column column, Entry entry);
  /// Overwrites the entry in a place with the last one of its column, whose place is returned.
  Index erase(Column column, Index place);
  void set_row(Index place, Row row) {
    const auto [home, k] = locate(place);
    home.indices[k] = row;
  }

 private:
  [[nodiscard]] std::pair<SparseMatrix&, Index> locate(Index place) const {
    if (place < packed_->nonzeros()) return {*packed_, place};
    return {edits_->moved, place - packed_->nonzeros()};
  }

  std::shared_ptr<SparseMatrix> packed_;
  std::shared_ptr<ColumnEdits> edits_;
  Index packed_rows_ = 0;  // No later row has an entry in the packed matrix.
};

}  // namespace foothold::lp
