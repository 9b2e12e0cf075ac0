#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "builder/slots.hpp"

namespace foothold::mip {

/// Looks after a model's list of row names, or of column names, which it keeps by slot. The list
/// stays empty until a name is given. The others are then made up: the prefix, the index, and as
/// many underscores as make it differ from all given names.
class Naming {
 public:
  Naming(const char* kind, char prefix) : kind_(kind), prefix_(prefix) {}

  /// For the newest slot. An empty name is none.
  void add(std::vector<std::string>& names, Slot slot, const std::string& name);
  void remove(std::vector<std::string>& names, Slot slot);
  /// Makes the list that of the model. Call before the slots close their gaps.
  void settle(std::vector<std::string>& names, const Slots& slots);

  [[nodiscard]] std::string name(const std::vector<std::string>& names, const Slots& slots,
                                 Index index);
  /// kNone if there is none. Throws std::invalid_argument if there are several.
  [[nodiscard]] Index find(const std::vector<std::string>& names, const Slots& slots,
                           std::string_view name);

 private:
  /// All slots with one given name. While there is one, the sum is that slot.
  struct Owners {
    Index count = 0;
    std::int64_t slot_sum = 0;
  };
  using OwnersByName = std::unordered_map<std::string, Owners>;

  [[nodiscard]] bool is_given(const std::vector<std::string>& names, Slot slot) const;
  [[nodiscard]] const OwnersByName& owners(const std::vector<std::string>& names);
  [[nodiscard]] std::string make_up(const std::vector<std::string>& names, Index index);
  /// The index for which this name could be made up, or kNone.
  [[nodiscard]] Index index_in(std::string_view name) const;

  const char* kind_;
  char prefix_;
  std::vector<char> is_made_up_;  // By slot; false beyond its end.
  std::vector<Slot> unsettled_;   // Their names may have to be made up, if no slot is removed.
  std::optional<OwnersByName> owners_;
};

}  // namespace foothold::mip
