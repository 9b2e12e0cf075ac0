#pragma once

#include <optional>
#include <string>

#include "foothold/io/errors.hpp"
#include "foothold/lp/budget.hpp"
#include "foothold/mip/model.hpp"

namespace foothold::io {

/// Reads a basis of the model's relaxation in MPS basis format, or HiGHS's. Returns nothing if the
/// budget ends first. Throws InputError.
[[nodiscard]] std::optional<lp::Basis> read_basis(const std::string& path, const mip::Model& model,
                                                  Budget& budget);

/// The text of an MPS basis file. Throws std::invalid_argument unless the basis
/// fits the model and has one basic variable for each row.
[[nodiscard]] std::string format_basis(const mip::Model& model, const lp::Basis& basis);

/// Replaces the file atomically. Throws OutputError, or what `format_basis` throws.
void write_basis(const std::string& path, const mip::Model& model, const lp::Basis& basis);

}  // namespace foothold::io
