#include "builder/naming.hpp"

#include <charconv>
#include <stdexcept>

namespace foothold::mip {

void Naming::add(std::vector<std::string>& names, Slot slot, const std::string& name) {
  if (names.empty() && name.empty()) return;
  const Slot unnamed_end = name.empty() ? slot + 1 : slot;
  if (size_of(names) < unnamed_end) {
    is_made_up_.resize(names.size(), 0);
    is_made_up_.resize(unnamed_end, 1);
    for (Slot unnamed = size_of(names); unnamed < unnamed_end; ++unnamed) {
      unsettled_.push_back(unnamed);
    }
    names.resize(unnamed_end);
  }
  if (name.empty()) return;
  names.push_back(name);
  if (owners_) {
    Owners& owners = (*owners_)[name];
    ++owners.count;
    owners.slot_sum += slot;
  }
  const Index displaced = is_made_up_.empty() ? kNone : index_in(name);
  if (displaced != kNone && displaced < size_of(is_made_up_)) unsettled_.push_back(displaced);
}

void Naming::remove(std::vector<std::string>& names, Slot slot) {
  if (!is_given(names, slot)) return;
  if (owners_) {
    const auto owners = owners_->find(names[slot]);
    owners->second.slot_sum -= slot;
    if (--owners->second.count == 0) owners_->erase(owners);
  }
  names[slot].clear();
}

void Naming::settle(std::vector<std::string>& names, const Slots& slots) {
  if (slots.has_gaps()) {
    slots.compact(names);
    slots.compact(is_made_up_);
    owners_.reset();
    unsettled_.resize(is_made_up_.size());
    std::iota(unsettled_.begin(), unsettled_.end(), 0);
  }
  for (const Index index : unsettled_) {
    if (is_made_up_[index] != 0) names[index] = make_up(names, index);
  }
  unsettled_.clear();
}

std::string Naming::name(const std::vector<std::string>& names, const Slots& slots, Index index) {
  return is_given(names, slots[index]) ? names[slots[index]] : make_up(names, index);
}

Index Naming::find(const std::vector<std::string>& names, const Slots& slots,
                   std::string_view name) {
  const OwnersByName& by_name = owners(names);
  if (const auto found = by_name.find(std::string(name)); found != by_name.end()) {
    const auto [count, slot_sum] = found->second;
    if (count == 1) return slots.index_of(static_cast<Slot>(slot_sum));
    throw std::invalid_argument(std::to_string(count) + " " + kind_ + "s have the name " +
                                std::string(name));
  }
  const Index index = index_in(name);
  if (index == kNone || index >= slots.count()) return kNone;
  return this->name(names, slots, index) == name ? index : kNone;
}

bool Naming::is_given(const std::vector<std::string>& names, Slot slot) const {
  if (slot < size_of(is_made_up_) && is_made_up_[slot] != 0) return false;
  return !names.empty() && !names[slot].empty();
}

const Naming::OwnersByName& Naming::owners(const std::vector<std::string>& names) {
  if (owners_) return *owners_;
  OwnersByName by_name;
  for (Slot slot = 0; slot < size_of(names); ++slot) {
    if (!is_given(names, slot)) continue;
    Owners& owners = by_name[names[slot]];
    ++owners.count;
    owners.slot_sum += slot;
  }
  return owners_.emplace(std::move(by_name));
}

std::string Naming::make_up(const std::vector<std::string>& names, Index index) {
  std::string name = prefix_ + std::to_string(index);
  while (owners(names).contains(name)) name += '_';
  return name;
}

Index Naming::index_in(std::string_view name) const {
  if (name.empty() || name.front() != prefix_) return kNone;
  Index index = kNone;
  std::from_chars(name.data() + 1, name.data() + name.size(), index);
  return std::max(index, kNone);
}

}  // namespace foothold::mip
