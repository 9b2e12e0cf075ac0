#include "solver/start_faults.hpp"

#include <algorithm>
#include <cmath>
#include <string_view>

#include "foothold/mip/verifier.hpp"
#include "model/tolerances.hpp"
#include "options/text.hpp"
#include "search/activity_ranges.hpp"
#include "search/violations.hpp"

namespace foothold::heuristics {
namespace {

constexpr Index kNamedFaults = 20;

/// Names the first few faults of one kind, and counts the rest.
class FaultList {
 public:
  FaultList(std::vector<std::string>& lines, std::string_view plural)
      : lines_(lines), plural_(plural) {}

  void add(const std::string& what, double amount) {
    if (++count_ <= kNamedFaults) return lines_.push_back(what + " by " + to_text(amount));
    if (count_ > kNamedFaults + 1) lines_.pop_back();
    lines_.push_back(std::to_string(count_ - kNamedFaults).append(" more ").append(plural_));
  }

 private:
  std::vector<std::string>& lines_;
  std::string_view plural_;
  Index count_ = 0;
};

std::string worst_fault(const mip::Model& model, const mip::Verdict& verdict) {
  const auto text = [](std::string what, const mip::Violation& violation) {
    return what.append(" by ").append(to_text(violation.amount));
  };
  const auto of_column = [&](const std::string& what, const mip::Violation& violation) {
    return text(what + model.column_name(violation.place), violation);
  };
  if (!verdict.bound.tolerated) return of_column("a bound of ", verdict.bound);
  if (!verdict.integrality.tolerated) return of_column("the integrality of ", verdict.integrality);
  if (!verdict.row.tolerated) return text("row " + model.row_name(verdict.row.place), verdict.row);
  if (!verdict.semi_continuous.tolerated) {
    return of_column("the semi-continuity of ", verdict.semi_continuous);
  }
  return verdict.ordered_set.tolerated ? text("an indicator row", verdict.indicator)
                                       : text("an ordered set", verdict.ordered_set);
}

}  // namespace

std::vector<std::string> faults_of_point(const mip::Model& model, std::span<const double> point) {
  const mip::Verdict verdict = mip::verify(model, point);
  if (verdict.feasible()) return {};
  std::vector<std::string> lines{worst_fault(model, verdict)};
  if (verdict.row.tolerated) return lines;
  const bool is_worst_a_row = verdict.bound.tolerated && verdict.integrality.tolerated;
  FaultList rows(lines, "rows");
  for (const auto [row, below, above] : violations(model, point)) {
    if (is_worst_a_row && row == verdict.row.place) continue;
    rows.add("row " + model.row_name(row), below + above);
  }
  return lines;
}

std::vector<std::string> faults_of_part(const mip::Model& model, SparseView values) {
  const lp::LinearProgram& program = model.relaxation;
  std::vector<std::string> lines;
  FaultList columns(lines, "columns");
  for (const auto [j, value] : values) {
    const double outside =
        std::max(program.column_lower[j] - value, value - program.column_upper[j]);
    if (outside > mip::kFeasibilityTolerance) {
      columns.add("a bound of " + model.column_name(j), outside);
    } else if (model.is_integer(j) && !mip::is_integral(value)) {
      columns.add("the integrality of " + model.column_name(j), std::abs(value - std::rint(value)));
    }
  }
  FaultList rows(lines, "rows");
  std::vector<double> lower = program.column_lower;
  std::vector<double> upper = program.column_upper;
  for (const auto [j, value] : values) lower[j] = upper[j] = value;
  const ActivityRanges ranges(program, lower, upper);
  for (Row i = 0; i < program.row_count(); ++i) {
    const double excess =
        std::max(ranges.least[i] - program.row_upper[i], program.row_lower[i] - ranges.most[i]);
    if (excess > mip::kFeasibilityTolerance) rows.add("row " + model.row_name(i), excess);
  }
  return lines;
}

}  // namespace foothold::heuristics
