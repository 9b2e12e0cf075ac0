#include "relaxation.hpp"

#include <algorithm>
#include <utility>

#include "console.hpp"
#include "delivery.hpp"
#include "foothold/io/solution_file.hpp"
#include "foothold/mip/verifier.hpp"
#include "format.hpp"

namespace foothold::cli {

void relax(mip::Model& model) {
  std::fill(model.column_types.begin(), model.column_types.end(), mip::ColumnType::continuous);
  model.semi_continuous.clear();
  model.ordered_sets.clear();
  model.indicators.clear();
}

Result checked_result(const mip::Model& relaxed, lp::Solution solution) {
  Result result;
  result.iterations = solution.iterations;
  result.bound = kInfinity;
  if (solution.status == lp::Status::infeasible) result.status = SolveStatus::infeasible;
  if (solution.status == lp::Status::unbounded) result.status = SolveStatus::unbounded;
  if (solution.status == lp::Status::failed) print_warning("numerical trouble ended the solve");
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
    print_warning(format("the point that was found violates the model by {:.2g}, so it is withheld",
                         std::max(verdict.row.amount, verdict.bound.amount)));
  }
  return result;
}

void save_point(const std::optional<io::OutputFile>& file, const mip::Model& model,
                const Result& result) {
  if (file && result.objective) {
    deliver_solution(*file, io::format_solution(model, result.point, *result.objective));
  }
}

}  // namespace foothold::cli
