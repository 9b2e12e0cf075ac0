#pragma once

#include <span>
#include <vector>

#include "propagation/column_lists.hpp"

namespace foothold::mip {

class Domain;

/// The part of a Domain that keeps sets of integer bounds which cannot all hold. Two bounds of each
/// are watched (Moskewicz and others 2001), so undoing costs nothing here.
class NoGoods {
 public:
  explicit NoGoods(Index signed_columns) : watches_(signed_columns) {}

  [[nodiscard]] Index size() const { return size_of(records_); }
  /// While a no-good is the reason of a bound, the statement that it refutes comes first.
  [[nodiscard]] std::span<const Bound> operator[](Index k) const {
    return {statements_.data() + records_[k].start, static_cast<std::size_t>(records_[k].size)};
  }

  /// The first two statements must be the last to have come true. `levels` is the number of
  /// decision levels among them all: the fewer, the longer the no-good is kept.
  Index add(std::span<const Bound> statements, Index levels);
  /// For a domain without decisions: any statements, in any order.
  void add_globally(std::span<const Bound> statements, Index levels, Domain& domain);
  void note_use(Index k) { records_[k].was_used = true; }

  /// After z has risen: refutes the last open statement of each no-good.
  void propagate(SignedColumn z, Domain& domain) {
    if (!watches_[z].empty()) visit_watches(z, domain);
  }

  /// For a domain without decisions. Applies the no-goods that are too short to be watched, and if
  /// there are too many others, drops the worse half and renumbers the rest.
  void tidy(Domain& domain);

 private:
  struct Record {
    Index start;
    Index size;
    Index levels;
    bool was_used;
  };
  struct Watch {
    Index no_good;
    double value;  ///< Of the watched statement.
    Bound escape;  ///< While this holds, the no-good is harmless.
  };

  void watch(Index k, Bound watched, Bound other) {
    watches_.add(watched.z, {k, watched.value, other.negation()});
  }
  void visit_watches(SignedColumn z, Domain& domain);
  [[nodiscard]] bool is_full() const;
  void keep_better_half(Domain& domain);

  std::vector<Bound> statements_;
  std::vector<Record> records_;
  ColumnLists<Watch> watches_;
  std::vector<Index> unwatched_;
  std::vector<Bound> open_;
  Index reductions_ = 0;
};

}  // namespace foothold::mip
