#pragma once

#include "foothold/lp/budget.hpp"
#include "model/draft.hpp"
#include "text/source.hpp"

namespace foothold::io {

/// Reads free or fixed MPS.
[[nodiscard]] Draft read_mps(Source& source, Budget& budget);

}  // namespace foothold::io
