#pragma once

#include <functional>
#include <string_view>

#include "foothold/heuristics/solve.hpp"
#include "foothold/mip/model.hpp"

namespace foothold::report {

/// Leaves only the rows and bounds of a model.
void relax(mip::Model& model);

/// What may be claimed from an LP method's answer on a relaxed model: a point counts only if it
/// passes the verifier.
[[nodiscard]] Result checked_result(const mip::Model& relaxed, lp::Solution solution,
                                    const std::function<void(std::string_view)>& warn);

}  // namespace foothold::report
