#include "diving/activity_chooser.hpp"

#include <utility>

#include "base/work_costs.hpp"

namespace foothold::heuristics {
namespace {

constexpr double kFading = 0.95;
constexpr double kLargestIncrement = 1e100;

}  // namespace

void ConflictScores::fade() {
  increment_ /= kFading;
  if (increment_ < kLargestIncrement) return;
  for (double& score : scores_) score /= increment_;
  increment_ = 1;
}

ActivityChooser::ActivityChooser(const mip::Domain& domain, const ConflictScores& scores,
                                 std::span<const Column> order, std::vector<double> targets)
    : domain_(domain),
      scores_(scores),
      targets_(std::move(targets)),
      ranks_(targets_.size(), kNone),
      places_(targets_.size(), kNone) {
  for (Index rank = 0; rank < size_of(order); ++rank) {
    ranks_[order[rank]] = rank;
    insert(order[rank]);
  }
}

void ActivityChooser::insert(Column column) {
  heap_.push_back(column);
  sift_up(column, size_of(heap_) - 1);
}

void ActivityChooser::sift_up(Column column, Index place) {
  for (; place > 0 && precedes(column, heap_[(place - 1) / 2]); place = (place - 1) / 2) {
    put(heap_[(place - 1) / 2], place);
    work_ += work::kEvaluate;
  }
  put(column, place);
}

void ActivityChooser::pop() {
  places_[heap_[0]] = kNone;
  const Column column = heap_.back();
  heap_.pop_back();
  if (heap_.empty()) return;
  Index place = 0;
  for (Index child = 1; child < size_of(heap_); child = 2 * place + 1) {
    if (child + 1 < size_of(heap_) && precedes(heap_[child + 1], heap_[child])) ++child;
    if (!precedes(heap_[child], column)) break;
    put(heap_[child], place);
    place = child;
    work_ += work::kEvaluate;
  }
  put(column, place);
}

std::optional<mip::Bound> ActivityChooser::choose(Budget& budget) {
  while (!heap_.empty() && domain_.is_fixed(heap_[0])) pop();
  budget.spend(work::kVisit + std::exchange(work_, 0));
  if (heap_.empty()) return std::nullopt;
  return step_towards(domain_, heap_[0], targets_[heap_[0]]);
}

void ActivityChooser::retreat(Index level, Budget& budget) {
  const mip::Domain& bounds = domain_;
  const mip::Domain::Mark first = domain_.end_of_level(level);
  for (mip::Domain::Mark position = first; position < bounds.mark(); ++position) {
    const Column column = bounds.changed_column(position);
    if (ranks_[column] == kNone) continue;
    if (bounds.is_fixed(column)) targets_[column] = bounds.lower(column);
    if (places_[column] == kNone) insert(column);
  }
  budget.spend(work::kEvaluate * Work{bounds.mark() - first});
}

}  // namespace foothold::heuristics
