#include "tree/paths.hpp"

namespace foothold::mip {

Paths::Path Paths::extend(Path path, BoundChange change) {
  const Step step{change, path, length(path) + 1, 1};
  if (free_.empty()) {
    steps_.push_back(step);
    return size_of(steps_) - 1;
  }
  const Path extended = free_.back();
  free_.pop_back();
  steps_[extended] = step;
  return extended;
}

Paths::Path Paths::share_active() {
  if (!at_root()) ++steps_[active()].references;
  return active();
}

void Paths::release(Path path) {
  for (; path != kRoot && --steps_[path].references == 0; path = steps_[path].parent) {
    free_.push_back(path);
  }
}

bool Paths::is_applied(Path path) const {
  return path == kRoot ||
         (length(path) <= size_of(active_) && active_[length(path) - 1].step == path);
}

void Paths::retreat_towards(Path path) {
  while (!is_applied(path)) path = steps_[path].parent;
  const Path old = active();
  if (path == old) return;
  lp_.undo(active_[length(path)].mark);
  active_.resize(length(path));
  if (path != kRoot) ++steps_[path].references;
  release(old);
}

void Paths::activate(Path path) {
  retreat_towards(path);
  const Path common = active();
  for (Path step = path; step != common; step = steps_[step].parent) missing_.push_back(step);
  for (; !missing_.empty(); missing_.pop_back()) {
    active_.push_back({missing_.back(), lp_.domain().mark()});
    lp_.tighten(steps_[missing_.back()].change);
  }
  release(common);
}

}  // namespace foothold::mip
