#pragma once

#include "foothold/lp/budget.hpp"
#include "model/draft.hpp"
#include "text/source.hpp"

namespace foothold::io {

/// Reads free or fixed MPS. Unless `is_sense_known`, a file that leaves it in doubt is refused.
[[nodiscard]] Draft read_mps(Source& source, Budget& budget, bool is_sense_known);

}  // namespace foothold::io
