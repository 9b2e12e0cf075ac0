#pragma once

#include <string>

#include "foothold/heuristics/solve.hpp"

namespace foothold::heuristics {

/// Sets any option from text, for interfaces that cannot reach the structs. The key is that of a
/// flag of `foothold solve`, such as "time-limit", or of the option table. Throws
/// std::invalid_argument, and changes nothing, if the key or the value will not do.
void set_named_option(const std::string& key, const std::string& value, Options& options,
                      Limits& limits);

}  // namespace foothold::heuristics
