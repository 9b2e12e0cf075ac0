#include "factor/storage/lists.hpp"

#include <numeric>

namespace foothold::lp {

void transpose(const EntryLists& source, Index first, Index dimension, EntryLists& result) {
  result.reset(dimension);
  if (source.items.size() == 0) return;
  // Each start begins at the end of its list, which is then filled backwards.
  for (const PackedEntry entry : source.items) ++result.starts[entry.index];
  std::partial_sum(result.starts.begin(), result.starts.end(), result.starts.begin());
  result.items.resize(source.items.size());
  for (Index list = source.size() - 1; list >= first; --list) {
    for (const PackedEntry entry : source[list]) {
      result.items[--result.starts[entry.index]] = {list, entry.value};
    }
  }
}

}  // namespace foothold::lp
