#pragma once

#include <unordered_set>
#include <vector>

#include "foothold/lp/simplex.hpp"
#include "knowledge/inequalities.hpp"
#include "knowledge/lazy_rows.hpp"

namespace foothold::mip {

/// The lazy rows that one LP holds: a side of a row enters when the LP's point violates it, and
/// leaves after it has been slack for long.
class ActiveLazyRows {
 public:
  /// `extra_rows` are the last rows of the simplex. Others may add to both, and remove what they
  /// have added, as long as those rows come after all of these. The arguments must outlive this.
  ActiveLazyRows(LazyRows& rows, lp::Simplex& simplex, Inequalities& extra_rows)
      : rows_(rows), simplex_(simplex), extra_rows_(extra_rows) {}

  /// After an optimal solve: adds the rows that are violated most. False if none is violated.
  bool separate(bool is_integral, Budget& budget);
  /// Removes those that have been slack for long, once they are many.
  void drop_old(Budget& budget);
  /// Removes those that are slack now, and keeps the others for good.
  void keep_tight(Budget& budget);
  /// Removes all that are not kept for good.
  void drop_all(Budget& budget);
  [[nodiscard]] Index tight_count() const;
  /// Appends them to a program over the same columns.
  void append_to(lp::LinearProgram& program) const;

 private:
  struct Active {
    Index side;   ///< Twice the row's number, plus one for its upper side.
    Index place;  ///< Among the extra rows.
    int slack_solves = 0;
    bool is_lasting = false;
  };

  [[nodiscard]] Row row_of(const Active& active) const {
    return simplex_.row_count() - extra_rows_.size() + active.place;
  }
  [[nodiscard]] bool is_slack(const Active& active) const;
  template <class Test>
  void drop_if(Test goes, Budget& budget);

  LazyRows& rows_;
  lp::Simplex& simplex_;
  Inequalities& extra_rows_;
  std::vector<Active> active_;  // By place.
  std::unordered_set<Index> sides_;
};

}  // namespace foothold::mip
