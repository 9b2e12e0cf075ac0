#pragma once

#include <string>

#include "foothold/heuristics/solve.hpp"

namespace foothold::heuristics {

/// Sets any option from text, for interfaces that cannot reach the structs. The key is top-level,
/// such as "time-limit", or a heuristic's. Throws
/// std::invalid_argument, and changes nothing, if the key or the value will not do.
void set_named_option(const std::string& key, const std::string& value, Options& options,
                      Limits& limits);

}  // namespace foothold::heuristics
