#pragma once

#include <span>
#include <vector>

#include "propagation/domain.hpp"

namespace foothold::heuristics {

/// The statement z ≥ bound about a signed integer column.
struct AtLeast {
  mip::SignedColumn z = kNone;
  double bound = 0;

  [[nodiscard]] bool holds(const mip::Domain& domain) const { return domain.bound(z) >= bound; }
  [[nodiscard]] AtLeast negation() const { return {mip::opposite(z), 1 - bound}; }
  bool operator==(const AtLeast& other) const = default;
};

/// Sets of statements that cannot all hold. Two statements of each are watched (Moskewicz and
/// others 2001), so undoing a bound costs nothing here.
class NoGoods {
 public:
  explicit NoGoods(Index column_count) : column_count_(column_count) {}

  [[nodiscard]] Index size() const { return size_of(records_); }
  /// While a no-good is the reason of a bound, the statement that it refutes comes first.
  [[nodiscard]] std::span<const AtLeast> operator[](Index k) const {
    return {statements_.data() + records_[k].start, static_cast<std::size_t>(records_[k].size)};
  }

  /// The first two statements must be the last to have come true. `levels` is the number of
  /// decision levels among them all: the fewer, the longer the no-good is kept.
  Index add(std::span<const AtLeast> statements, Index levels);
  void note_use(Index k) { records_[k].was_used = true; }

  /// After z has risen: refutes the last open statement of each no-good, and appends that no-good
  /// to `reasons`. Returns one whose statements all hold, or kNone.
  Index propagate(mip::SignedColumn z, mip::Domain& domain, std::vector<Index>& reasons,
                  Budget& budget);

  /// For a domain without decisions. Refutes the no-goods of one statement, and if there are too
  /// many others, drops the worse half and renumbers the rest.
  void tidy(mip::Domain& domain, Budget& budget);

 private:
  struct Record {
    Index start;
    Index size;
    Index levels;
    bool was_used;
  };

  struct Watch {
    Index no_good;
    double bound;    ///< Of the watched statement.
    AtLeast escape;  ///< While this holds, the no-good is harmless.
  };

  void watch(Index k, AtLeast watched, AtLeast other) {
    watches_[watched.z].push_back({k, watched.bound, other.negation()});
  }
  void keep_better_half(const mip::Domain& domain);

  Index column_count_;
  std::vector<AtLeast> statements_;
  std::vector<Record> records_;
  std::vector<std::vector<Watch>> watches_;  // By signed column; empty until the first no-good.
  std::vector<AtLeast> refuted_;             // No-goods of one statement, until `tidy`.
  Index reductions_ = 0;
};

}  // namespace foothold::heuristics
