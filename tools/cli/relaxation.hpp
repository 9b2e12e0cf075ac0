#pragma once

#include <optional>

#include "report/relaxed_result.hpp"
#include "text/output_file.hpp"

namespace foothold::cli {

using report::relax;

/// As report::checked_result, with its warnings on standard error.
[[nodiscard]] Result checked_result(const mip::Model& relaxed, lp::Solution solution);

/// Writes the result's point, if there are both a point and a file.
void save_point(const std::optional<io::OutputFile>& file, const mip::Model& model,
                const Result& result);

}  // namespace foothold::cli
