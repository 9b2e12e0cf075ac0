#pragma once

#include <string_view>

#include "foothold/lp/budget.hpp"
#include "foothold/mip/model.hpp"
#include "text/source.hpp"

namespace foothold::io {

[[nodiscard]] bool is_highs_basis(std::string_view text);

/// A variable that is not basic has the status that the file names, whether or not that bound
/// exists.
[[nodiscard]] lp::Basis read_highs_basis(const Source& source, const mip::Model& model,
                                         Budget& budget);

}  // namespace foothold::io
