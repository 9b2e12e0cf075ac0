#pragma once

#include <optional>
#include <string_view>

#include "foothold/mip/model.hpp"

// Three features have no spelling, in LP or in MPS, that all programs read alike. The writers state
// them with further columns, which stand last, and say so in a comment:
//  - a semi-integer column is an integer one, which a row ties to a semi-continuous copy;
//  - a semi-continuous column with a negative range is minus such a copy;
//  - the objective's constant is the cost of a column that is fixed at 1.

namespace foothold::io {

inline constexpr std::string_view kStandInsComment =
    "The last columns stand in for a constant or for semi-continuous columns";

/// Nothing if the model needs none.
[[nodiscard]] std::optional<mip::Model> with_stand_ins(const mip::Model& model);
/// Takes out those that still have their form, which leaves the meaning as it is.
void remove_stand_ins(mip::Model& model);

[[nodiscard]] bool names_constant_column(std::string_view name);
/// The name of the column that a copy of this name would stand for, or "".
[[nodiscard]] std::string_view original_of_copy(std::string_view name);

}  // namespace foothold::io
