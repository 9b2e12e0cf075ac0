#include "text/name_table.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "bytes/reading.hpp"

namespace foothold::io {
namespace {

constexpr std::size_t kFirstCapacity = 256;
/// A small table is kept this sparse, because each collision is a mispredicted branch.
constexpr std::size_t kSparseSlotsPerName = 8;
constexpr std::size_t kMostSparseSlots = std::size_t{1} << 15;
constexpr std::size_t kWorkPerLookup = 8;

}  // namespace

// The key is new for each table, so that no file can hold names that collide. It decides where a
// name is kept, and nothing that a caller sees.
NameTable::NameTable()
    : key_(mix(mix(Budget::Clock::now().time_since_epoch().count()) ^
               reinterpret_cast<std::uintptr_t>(this)) |
           1),
      slots_(kFirstCapacity) {}

void NameTable::hash_all(std::span<const std::string_view> names,
                         std::span<std::uint32_t> hashes) const {
  for (std::size_t k = 0; k < names.size(); ++k) {
    hashes[k] = hash_of(names[k]);
    prefetch_address(&slots_[hashes[k] & (slots_.size() - 1)]);
  }
}

void NameTable::find_all(std::span<const std::string_view> names, std::span<Index> numbers) const {
  std::array<std::uint32_t, kBatch> hashes;
  hash_all(names, hashes);
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t k = 0; k < names.size(); ++k) {
    std::size_t at = hashes[k] & mask;
    while (slots_[at].hash != hashes[k] && slots_[at].index != kNone) at = (at + 1) & mask;
    numbers[k] = slots_[at].index;
    if (numbers[k] != kNone) prefetch_address(&names_[numbers[k]]);
  }
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (numbers[k] != kNone) prefetch_address(names_[numbers[k]].data());
  }
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (numbers[k] != kNone && !same(names_[numbers[k]], names[k])) numbers[k] = find(names[k]);
  }
}

Index NameTable::index_appended(Budget& budget) {
  grow();
  Index first_repeat = kNone;
  std::array<std::uint32_t, kBatch> hashes;
  while (indexed_ < size()) {
    const auto batch = std::span(names_).subspan(indexed_, std::min(kBatch, size() - indexed_));
    hash_all(batch, hashes);
    for (std::size_t k = 0; k < batch.size(); ++k, ++indexed_) {
      Slot& slot = slots_[position(batch[k], hashes[k])];
      if (slot.index == kNone) {
        slot = {hashes[k], indexed_};
      } else if (first_repeat == kNone) {
        first_repeat = indexed_;
      }
    }
    charge(budget, kWorkPerLookup * batch.size());
  }
  return first_repeat;
}

void NameTable::grow() {
  const std::size_t sparse = std::min(kSparseSlotsPerName * names_.size(), kMostSparseSlots);
  const std::size_t capacity = std::bit_ceil(std::max(2 * names_.size(), sparse));
  if (capacity <= slots_.size()) return;
  std::vector<Slot> grown(capacity);
  const std::size_t mask = capacity - 1;
  for (const Slot slot : slots_) {
    if (slot.index == kNone) continue;
    std::size_t at = slot.hash & mask;
    while (grown[at].index != kNone) at = (at + 1) & mask;
    grown[at] = slot;
  }
  slots_ = std::move(grown);
}

}  // namespace foothold::io
