#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "line_search/breakpoints.hpp"
#include "line_search/candidate.hpp"
#include "options/option_table.hpp"
#include "propagation/domain.hpp"
#include "pump/rounding.hpp"

namespace foothold::heuristics {

struct LineOptions {
  Segment segment = {};
  bool propagation = true;
  bool both_ways = true;
};

void declare(OptionTable& table, LineOptions& options);

/// Submits every rounding of a segment (Boland and others 2014, Algorithms 2 and 4).
///
/// With propagation, a column is fixed after its last breakpoint, and all others keep within the
/// bounds that follow. A last step that leads to a contradiction is taken back. The points then
/// depend on the end at which the walk begins, so a second walk may begin at the other.
class LineSearch {
 public:
  /// The context's relaxation must have been solved.
  LineSearch(const Context& context, const LineOptions& options);
  LineSearch(const LineSearch&) = delete;
  LineSearch& operator=(const LineSearch&) = delete;

  /// Leaves the present line for origin + α·direction.
  void begin(std::span<const double> origin, std::span<const double> direction, Budget& budget);
  /// True at the end of the segment, false if the budget ended first.
  bool walk(Budget& budget);

  /// Of this line's points so far, the one with the fewest violated rows, and then the least |α|.
  [[nodiscard]] std::span<const double> least_violated() const { return least_violated_; }
  [[nodiscard]] std::int64_t iterations() const { return candidate_.iterations(); }

 private:
  /// Rounds the first point of the walk that is due.
  void round_start(Budget& budget);
  void turn_back(Budget& budget);
  void take_step(Budget& budget);
  void fix_finished_column(Budget& budget);
  void move(Column column, double value, Budget& budget);
  void track_least_violated();

  Candidate candidate_;
  Breakpoints forward_;
  std::optional<Breakpoints> backward_;  // Along the opposite direction.
  std::unique_ptr<Rounding> rounding_;
  Random random_;
  const mip::Model& model_;
  std::optional<mip::Domain> domain_;
  mip::Domain::Mark root_ = 0;

  std::vector<double> opposite_;
  std::vector<double> start_;  // The rounding of the walk's first point.
  Breakpoints* side_ = &forward_;
  double alpha_ = 0;  // Its size.
  bool turns_back_ = false;
  bool submitted_ = true;
  std::optional<Entry> finished_;  // A column that awaits fixing, and its value before the step.

  std::vector<double> least_violated_;
  std::pair<Index, double> least_violation_;
  std::vector<Column> moved_;  // Where the candidate may differ from `least_violated_`.
};

}  // namespace foothold::heuristics
