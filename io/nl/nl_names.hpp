#pragma once

#include <string>

#include "foothold/io/errors.hpp"
#include "foothold/mip/model.hpp"
#include "nl/nl_header.hpp"

namespace foothold::io {

/// Gives the model the names in STUB.row and STUB.col, if `path` is STUB.nl and the header says
/// that they were written with it. A file that does not fit the model is skipped with a warning.
void read_nl_names(const std::string& path, const NlHeader& header, mip::Model& model,
                   Budget& budget, const WarningHandler& warn);

}  // namespace foothold::io
