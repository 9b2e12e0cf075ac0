#pragma once

#include <optional>
#include <string>

#include "foothold/io/errors.hpp"
#include "foothold/lp/budget.hpp"
#include "foothold/mip/model.hpp"

namespace foothold::io {

/// Reads a model in fixed MPS, free MPS or CPLEX LP format, plain or compressed with gzip or
/// bzip2. The content decides, not the file's name; the path "-" means standard input.
/// Returns nothing if the budget ends first. Throws InputError.
[[nodiscard]] std::optional<mip::Model> read_model(const std::string& path, Budget& budget,
                                                   const WarningHandler& warn = {});

/// The same without a limit.
[[nodiscard]] mip::Model read_model(const std::string& path, const WarningHandler& warn = {});

}  // namespace foothold::io
