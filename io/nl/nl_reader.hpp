#pragma once

#include <string>

#include "foothold/io/errors.hpp"
#include "foothold/mip/model.hpp"
#include "nl/nl_header.hpp"
#include "text/source.hpp"

namespace foothold::io {

struct NlModel {
  mip::Model model;
  SparseVector initial_values;
};

/// Reads the segments of a linear .nl file, text or binary, and the names that lie beside `path`.
[[nodiscard]] NlModel read_nl(Source& source, const NlHeader& header, const std::string& path,
                              Budget& budget, const WarningHandler& warn);

}  // namespace foothold::io
