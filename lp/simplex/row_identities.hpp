#pragma once

#include <cstdint>
#include <vector>

#include "factor/storage/renumbering.hpp"
#include "foothold/lp/simplex.hpp"

namespace foothold::lp {

/// The lasting identity of each row: its first number for one of the program's own, and a hash of
/// its entries and first bounds for an added one. So an identity never passes to a different row,
/// and a cut is known again in another copy of the simplex, or when it comes back after a removal.
/// Were two hashes to collide, a stored basis would only be a worse start.
struct RowIdentities {
  Index plain_count = 0;  ///< Each row before it has its present number as its identity.
  std::vector<std::uint64_t> later;

  void add(SparseView entries, Interval bounds);
  void remove(const Renumbering& rows);
  /// The number in `other` of each row here, or kNone. Equal rows are paired in their order.
  [[nodiscard]] std::vector<Row> numbers_in(const RowIdentities& other) const;
};

}  // namespace foothold::lp
