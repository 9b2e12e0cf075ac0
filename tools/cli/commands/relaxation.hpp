#pragma once

#include "report/record/relaxed_result.hpp"

namespace foothold::cli {

using report::relax;

/// As report::checked_result, with its warnings on standard error.
[[nodiscard]] Result checked_result(const mip::Model& relaxed, lp::Solution solution);

}  // namespace foothold::cli
