#include "model/matrix_builder.hpp"

#include <numeric>
#include <utility>

namespace foothold::io {

SparseMatrix MatrixBuilder::with_late_entries() const {
  // A counting sort: afterwards, the entries of vector v end at ends[v].
  std::vector<Index> ends(matrix_.size() + 1, 0);
  for (const LateEntry& entry : late_) ++ends[entry.vector + 1];
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<Entry> sorted(late_.size());
  for (const LateEntry& entry : late_) sorted[ends[entry.vector]++] = {entry.index, entry.value};

  MatrixBuilder merged;
  Index next = 0;
  for (Index vector = 0; vector < matrix_.size(); ++vector) {
    for (const auto [index, value] : matrix_[vector]) merged.add(index, value);
    for (; next < ends[vector]; ++next) merged.add(sorted[next].index, sorted[next].value);
    merged.close_vector();
  }
  return std::move(merged).finish();
}

SparseMatrix MatrixBuilder::finish() && {
  if (!late_.empty()) return with_late_entries();
  if (has_zeros_) filter_entries(matrix_, [](Index, double value) { return value != 0; });
  return std::move(matrix_);
}

}  // namespace foothold::io
