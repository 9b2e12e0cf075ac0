#pragma once

#include <optional>
#include <vector>

#include "base/random.hpp"
#include "cuts/families/sum_separator.hpp"

namespace foothold::mip {

/// Cuts from the LP's rows and from short sums of them (Marchand and Wolsey 2001). A sum starts
/// from one row, and each further row eliminates the continuous column that is farthest from its
/// bounds, since that is what a bound substitution loses most on. In a network, the sums are node
/// sets; in lot sizing, runs of periods.
class RowAggregation {
 public:
  RowAggregation(const Relaxation& relaxation, const VariableBounds& bounds,
                 SumSeparator& separator)
      : relaxation_(relaxation), bounds_(bounds), separator_(separator) {}

  /// Goes through the rows, from where the budget ended the last call.
  void separate(SumSeparator::Methods methods, Random& random, Budget& budget);

 private:
  struct Step {
    Row row;
    double multiplier;
  };

  void separate_from(Row start, SumSeparator::Methods methods, Random& random, Budget& budget);
  [[nodiscard]] std::optional<Step> next_step(Random& random, Budget& budget);
  [[nodiscard]] std::optional<Step> step_eliminating(Column column, Random& random,
                                                     Budget& budget) const;

  const Relaxation& relaxation_;
  const VariableBounds& bounds_;
  SumSeparator& separator_;
  LinearSum sum_;
  std::vector<Row> path_;
  Row next_start_ = 0;
};

}  // namespace foothold::mip
