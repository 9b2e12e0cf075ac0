#include "simplex/tableau/column_store.hpp"

#include <algorithm>

namespace foothold::lp {

void ColumnStore::open(Row first) {
  if (first < packed_rows_) unshared(packed_);
  if (!edits_) {
    edits_ = std::make_shared<ColumnEdits>();
    edits_->nonzeros = packed_->nonzeros();
    edits_->extents.resize(packed_->size());
    for (Column j = 0; j < packed_->size(); ++j) {
      edits_->extents[j] = {.start = packed_->starts[j], .size = (*packed_)[j].size(), .room = 0};
    }
  }
  unshared(edits_);
}

Index ColumnStore::append(Column column, Entry entry) {
  SparseMatrix& moved = edits_->moved;
  ColumnEdits::Extent& extent = edits_->extents[column];
  if (extent.size >= extent.room) {
    const Index start = size_of(moved.indices);
    const Index room = extent.size + extent.size / 2 + 1;
    moved.indices.resize(start + room);
    moved.values.resize(start + room);
    const SparseView old = view()[column];
    std::copy_n(old.indices, old.size(), moved.indices.begin() + start);
    std::copy_n(old.values, old.size(), moved.values.begin() + start);
    extent = {.start = start, .size = old.size(), .room = room};
  }
  moved.indices[extent.start + extent.size] = entry.index;
  moved.values[extent.start + extent.size++] = entry.value;
  ++edits_->nonzeros;
  return packed_->nonzeros() + size_of(moved.indices);
}

Index ColumnStore::erase(Column column, Index place) {
  const Index last = view().first_place(column) + --edits_->extents[column].size;
  const auto [home, k] = locate(place);
  home.indices[k] = home.indices[k + last - place];
  home.values[k] = home.values[k + last - place];
  --edits_->nonzeros;
  return last;
}

}  // namespace foothold::lp
