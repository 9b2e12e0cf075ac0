#include "tree/packed_basis.hpp"

namespace foothold::mip {

PackedBasis::PackedBasis(const lp::Basis& basis)
    : bytes_((basis.columns.size() + basis.rows.size() + 3) / 4) {
  std::size_t k = 0;
  for (const auto* statuses : {&basis.columns, &basis.rows}) {
    for (const lp::BasisStatus status : *statuses) {
      bytes_[k / 4] |= static_cast<unsigned>(status) << (2 * (k % 4));
      ++k;
    }
  }
}

void PackedBasis::unpack(lp::Basis& basis) const {
  std::size_t k = 0;
  for (auto* statuses : {&basis.columns, &basis.rows}) {
    for (lp::BasisStatus& status : *statuses) {
      status = static_cast<lp::BasisStatus>((bytes_[k / 4] >> (2 * (k % 4))) & 3U);
      ++k;
    }
  }
}

}  // namespace foothold::mip
