#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "foothold/lp/linear_program.hpp"

namespace foothold::mip {

/// A basis in two bits a variable.
class PackedBasis {
 public:
  PackedBasis() = default;
  explicit PackedBasis(const lp::Basis& basis);

  [[nodiscard]] bool empty() const { return bytes_.empty(); }
  [[nodiscard]] std::size_t bytes() const { return bytes_.size(); }
  /// `basis` must have the right sizes.
  void unpack(lp::Basis& basis) const;

 private:
  std::vector<std::uint8_t> bytes_;
};

}  // namespace foothold::mip
