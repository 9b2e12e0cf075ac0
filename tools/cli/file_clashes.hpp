#pragma once

#include "arguments.hpp"

namespace foothold::cli {

/// Throws UsageError if an output would replace a file of another kind. A solution may replace the
/// start, and a basis the one that was read.
void refuse_file_clashes(const Arguments& given);

}  // namespace foothold::cli
