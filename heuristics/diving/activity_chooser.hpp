#pragma once

#include <vector>

#include "diving/chooser.hpp"

namespace foothold::heuristics {

/// How much each column took part in conflicts, with older ones fading (Moskewicz and others 2001).
class ConflictScores {
 public:
  explicit ConflictScores(Index column_count) : scores_(column_count) {}

  [[nodiscard]] double operator[](Column column) const { return scores_[column]; }
  void bump(Column column) { scores_[column] += increment_; }
  /// Call after each conflict. It keeps the order of the scores.
  void fade();

 private:
  std::vector<double> scores_;
  double increment_ = 1;
};

/// Fixes the integer with the highest conflict score next, at the value that it last had
/// (Pipatsrisawat and Darwiche 2007).
class ActivityChooser final : public Chooser {
 public:
  /// `order` breaks ties. The domain and the scores must outlive this.
  ActivityChooser(const mip::Domain& domain, const ConflictScores& scores,
                  std::span<const Column> order, std::vector<double> targets);

  /// Call after each rise of a score.
  void promote(Column column) {
    if (places_[column] != kNone) sift_up(column, places_[column]);
  }

  std::optional<mip::Bound> choose(Budget& budget) override;
  void retreat(Index level, Budget& budget) override;
  [[nodiscard]] std::span<const double> targets() const override { return targets_; }

 private:
  [[nodiscard]] bool precedes(Column first, Column second) const {
    return scores_[first] != scores_[second] ? scores_[first] > scores_[second]
                                             : ranks_[first] < ranks_[second];
  }
  void put(Column column, Index place) {
    heap_[place] = column;
    places_[column] = place;
  }
  void insert(Column column);
  void sift_up(Column column, Index place);
  void pop();

  const mip::Domain& domain_;
  const ConflictScores& scores_;
  std::vector<double> targets_;
  std::vector<Index> ranks_;   // In the order; kNone for other columns.
  std::vector<Column> heap_;   // Holds every column of the order that is not fixed.
  std::vector<Index> places_;  // In the heap, or kNone.
  Work work_ = 0;              // Not yet charged.
};

}  // namespace foothold::heuristics
