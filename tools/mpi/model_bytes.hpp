#pragma once

#include <string>
#include <string_view>

#include "foothold/mip/model.hpp"

namespace foothold::mpi {

/// A model exactly, but without its names, for the same program on a machine of the same kind.
[[nodiscard]] std::string pack(const mip::Model& model);
/// Throws std::runtime_error if the bytes are too few.
[[nodiscard]] mip::Model unpack(std::string_view bytes);

}  // namespace foothold::mpi
