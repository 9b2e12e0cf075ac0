#include "tree/path.hpp"

#include <utility>

namespace foothold::mip {

Step::Step(Path previous, std::vector<Bound> changes, std::atomic<std::size_t>& total)
    : parent(std::move(previous)),
      bounds(std::move(changes)),
      length(parent ? parent->length + 1 : 1),
      total_bytes(total) {
  total_bytes += bytes();
}

/// A long path must not be freed by recursion.
Step::~Step() {
  total_bytes -= bytes();
  while (parent.use_count() == 1) parent = Path(parent->parent);
}

std::size_t Step::bytes() const {
  constexpr std::size_t kAllocatorOverhead = 48;
  return sizeof(Step) + kAllocatorOverhead + bounds.capacity() * sizeof(Bound);
}

void ActivePath::move_to(Path path) {
  const Step* common = path.get();
  while (common != nullptr &&
         (common->length > intact_ || applied_[common->length - 1].step != common)) {
    common = common->parent.get();
  }
  const Index kept = common != nullptr ? common->length : 0;
  if (kept < size_of(applied_)) lp_.undo(applied_[kept].mark);
  applied_.resize(path ? path->length : 0);
  for (const Step* step = path.get(); step != common; step = step->parent.get()) {
    applied_[step->length - 1].step = step;
  }
  intact_ = kept;
  for (Applied& next : std::span(applied_).subspan(kept)) {
    next.mark = lp_.domain().mark();
    for (const Bound bound : next.step->bounds) lp_.domain().tighten(bound);
    if (!lp_.domain().infeasible()) ++intact_;
  }
  path_ = std::move(path);
}

}  // namespace foothold::mip
