#pragma once

#include "foothold/lp/budget.hpp"
#include "model/draft.hpp"
#include "text/source.hpp"

namespace foothold::io {

/// Reads the CPLEX LP format, with the extensions that other programs write.
/// `start` is the line of Minimize or Maximize.
[[nodiscard]] Draft read_lp(Source& source, const char* start, Budget& budget);

}  // namespace foothold::io
