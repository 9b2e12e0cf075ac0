#include "factor/storage/triangle.hpp"

#include <algorithm>

namespace foothold::lp {
namespace {

// From this length on, a list repays its own loop and the test of its slot for zero.
constexpr Index kLongList = 8;

}  // namespace

void Triangle::finish(Slot first) {
  range = {first, lists.items.size() == 0 ? first : lists.size()};
  nonempty.assign(words_for(lists.size()), 0);
  if (range.size() > 0) {
    for_each_index<Direction::up>(range.words(), [&](Index word) {
      const Slot base = word * kWordBits;
      Word bits = 0;
      for (Slot slot = std::min(base + kWordBits, range.end) - 1; slot >= base; --slot) {
        bits = 2 * bits + static_cast<Word>(!lists[slot].empty());
      }
      nonempty[word] = bits;
    });
  }
  owners.clear();
  long_lists.clear();
}

void Triangle::transpose(const Triangle& other, Slot first) {
  lp::transpose(other.lists, other.range.begin, other.lists.size(), lists);
  finish(first);
}

void Triangle::index_entries() {
  // Each slot is written where its list starts; the last one there owns the entries that follow.
  owners.resize(lists.items.size());
  std::fill(owners.begin(), owners.end(), 0);
  Slot* last_long = long_lists.open(range.size());
  for (Slot slot = range.begin; slot < range.end; ++slot) {
    owners[lists.starts[slot]] = slot;
    *last_long = slot;
    last_long += static_cast<int>(size_of(lists[slot]) >= kLongList);
  }
  long_lists.close(last_long);
  Slot owner = 0;
  for (Slot& entry : owners) entry = owner = std::max(owner, entry);
}

void Triangle::cancel(Slot slot) {
  clear_bit(nonempty, slot);
  for (Index k = lists.starts[slot]; k < lists.starts[slot + 1]; ++k) lists.items[k].value = 0;
}

void Border::reset(Index dimension) {
  vectors.reset();
  crossings.reset(dimension);
  crossed.assign(words_for(dimension), 0);
  in_force.assign(words_for(dimension), 0);
}

void Border::append(Slot slot, const Buffer<PackedEntry>& vector, double scale,
                    const std::vector<Word>& left_out) {
  crossed.resize(words_for(slot + 1));
  in_force.resize(words_for(slot + 1));
  set_bit(in_force, slot);
  crossings.add_list();
  PackedEntry* last = vectors.items.open(vector.size());
  for (const PackedEntry entry : vector) {
    if (has_bit(left_out, entry.index)) continue;
    const double value = scale * entry.value;
    *last++ = {entry.index, value};
    crossings.append(entry.index, {slot, value});
    set_bit(crossed, entry.index);
  }
  vectors.close_list(last);
}

void Border::cancel(Slot slot) {
  clear_bit(crossed, slot);
  clear_bit(in_force, slot);
}

}  // namespace foothold::lp
