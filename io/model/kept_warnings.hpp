#pragma once

#include <string>
#include <vector>

#include "foothold/io/errors.hpp"

namespace foothold::io {

/// A handler that adds each warning to `kept`, and passes it on to `warn`. Both must outlive it.
[[nodiscard]] inline WarningHandler keeping_in(std::vector<std::string>& kept,
                                               const WarningHandler& warn) {
  return [&kept, &warn](const std::string& line) {
    kept.push_back(line);
    if (warn) warn(line);
  };
}

}  // namespace foothold::io
