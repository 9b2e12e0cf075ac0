#include "report/record/relaxed_result.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <utility>

#include "foothold/mip/verifier.hpp"

namespace foothold::report {

void relax(mip::Model& model) {
  std::fill(model.column_types.begin(), model.column_types.end(), mip::ColumnType::continuous);
  model.semi_continuous.clear();
  model.ordered_sets.clear();
  model.indicators.clear();
}

Result checked_result(const mip::Model& relaxed, lp::Solution solution,
                      const std::function<void(std::string_view)>& warn) {
  Result result;
  result.iterations = solution.iterations;
  result.bound = kInfinity;
  if (solution.status == lp::Status::infeasible) result.status = SolveStatus::infeasible;
  if (solution.status == lp::Status::unbounded) result.status = SolveStatus::unbounded;
  if (solution.status == lp::Status::failed) warn("numerical trouble ended the solve");
  const bool optimal = solution.status == lp::Status::optimal;
  const bool has_point =
      size_of(solution.values) == relaxed.column_count() && (optimal || !solution.values.empty());
  if (result.status != SolveStatus::unknown || !has_point) return result;

  const mip::Verdict verdict = mip::verify(relaxed, solution.values);
  if (verdict.feasible()) {
    result.status = optimal ? SolveStatus::optimal : SolveStatus::feasible;
    result.objective = verdict.objective;
    result.point = std::move(solution.values);
    if (optimal) result.bound = verdict.objective;
  } else if (optimal) {
    std::array<char, 96> text{};
    std::snprintf(text.data(), text.size(),
                  "the point that was found violates the model by %.2g, so it is withheld",
                  std::max(verdict.row.amount, verdict.bound.amount));
    warn(text.data());
  }
  return result;
}

}  // namespace foothold::report
