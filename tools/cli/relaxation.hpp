#pragma once

#include <optional>

#include "foothold/heuristics/solve.hpp"
#include "foothold/mip/model.hpp"
#include "text/output_file.hpp"

namespace foothold::cli {

/// Leaves only the rows and bounds of a model.
void relax(mip::Model& model);

/// What may be claimed from an LP method's answer on a relaxed model: a point counts only if it
/// passes the verifier.
[[nodiscard]] Result checked_result(const mip::Model& relaxed, lp::Solution solution);

/// Writes the result's point, if there are both a point and a file.
void save_point(const std::optional<io::OutputFile>& file, const mip::Model& model,
                const Result& result);

}  // namespace foothold::cli
