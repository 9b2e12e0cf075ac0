#include "text/name_table.hpp"

namespace foothold::io {

void NameTable::grow() {
  std::vector<Slot> grown(2 * slots_.size());
  const std::size_t mask = grown.size() - 1;
  for (const Slot slot : slots_) {
    if (slot.index == kNone) continue;
    std::size_t at = slot.hash & mask;
    while (grown[at].index != kNone) at = (at + 1) & mask;
    grown[at] = slot;
  }
  slots_ = std::move(grown);
}

}  // namespace foothold::io
