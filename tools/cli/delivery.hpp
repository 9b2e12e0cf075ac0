#pragma once

#include <string_view>

#include "text/output_file.hpp"

namespace foothold::cli {

/// Writes the text of a solution. If that fails, it goes to a new file in the temporary folder, or
/// else to standard error, and the io::OutputError says where it is.
void deliver_solution(const io::OutputFile& file, std::string_view text);

}  // namespace foothold::cli
