#pragma once

#include <string>

#include "cli/arguments/arguments.hpp"

namespace foothold::cli {

/// Throws UsageError if an output would replace a file of another kind. A solution may replace the
/// start, and a basis the one that was read.
void refuse_file_clashes(const Arguments& given);

/// Throws UsageError if the output is the model, under any name.
void refuse_replacing_model(const std::string& output, const std::string& model);

}  // namespace foothold::cli
