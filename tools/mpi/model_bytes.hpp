#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "foothold/mip/model.hpp"

namespace foothold::mpi {

/// A model and its branching priorities exactly, but without names, for the same program on a
/// machine of the same kind.
[[nodiscard]] std::string pack(const mip::Model& model, const std::vector<int>& priorities);
/// Throws std::runtime_error if the bytes are too few.
[[nodiscard]] mip::Model unpack(std::string_view bytes, std::vector<int>& priorities);

}  // namespace foothold::mpi
