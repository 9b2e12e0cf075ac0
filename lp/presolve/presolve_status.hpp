#pragma once

#include <cstdint>

namespace foothold {

enum class PresolveStatus : std::uint8_t {
  reduced,  ///< Perhaps to nothing, or not at all. Also when the budget ended the work early.
  infeasible,
  unbounded_or_infeasible,  ///< A ray improves the objective; a feasible point may not exist.
};

}  // namespace foothold
