#pragma once

#include <algorithm>
#include <string_view>

#include "text/name_table.hpp"
#include "text/source.hpp"
#include "text/words.hpp"

namespace foothold::io {

/// The RHS, RANGES and BOUNDS sections may each hold several named vectors. The first is the
/// model's; the others are alternatives to it.
class VectorChoice {
 public:
  /// Whether a line of the vector with this name counts. One without a name always does.
  bool accepts(std::string_view name, Source& source) {
    if (chosen_.empty()) chosen_ = name;
    if (name.empty() || NameTable::same(name, chosen_)) return true;
    if (std::ranges::equal(name, chosen_, {}, to_lower, to_lower)) {
      source.fail(name, quote(name) + " would be a second vector beside " + quote(chosen_) +
                            ", and unused; letter case matters in names");
    }
    source.warn(name, "names a second RHS, RANGES or BOUNDS vector; only the first is used");
    return false;
  }
  [[nodiscard]] std::string_view chosen() const { return chosen_; }

 private:
  std::string_view chosen_;
};

}  // namespace foothold::io
