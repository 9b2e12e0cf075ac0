#pragma once

#include <optional>
#include <string_view>

#include "bytes/output_file.hpp"
#include "foothold/heuristics/solve.hpp"

namespace foothold::cli {

/// Writes the text of a solution. If that fails, it goes to a new file in the temporary folder, or
/// else to standard error, and the io::OutputError says where it is.
void deliver_solution(const io::OutputFile& file, std::string_view text);

/// The same for a table of duals.
void deliver_duals(const io::OutputFile& file, std::string_view text);

/// Writes the result's point, if there are both a point and a file.
void save_point(const std::optional<io::OutputFile>& file, const mip::Model& model,
                const Result& result);

}  // namespace foothold::cli
