#pragma once

#include <optional>

#include "foothold/lp/budget.hpp"
#include "foothold/mip/model.hpp"
#include "text/source.hpp"

namespace foothold::io {

/// Tells MPS from LP by the first lines, and reads it. Throws InputError for anything else.
/// A `sense` overrides the file's.
[[nodiscard]] mip::Model read_any_model(Source& source, Budget& budget,
                                        std::optional<mip::Sense> sense = {});

}  // namespace foothold::io
