#include "explain/judge.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>
#include <utility>

#include "base/work_costs.hpp"
#include "foothold/mip/verifier.hpp"
#include "knowledge/structure.hpp"

namespace foothold::iis {
namespace {

constexpr std::array<double, 3> kBoxRadii{4, 64, 4096};
// The work of a solve of one case, which is about enough for its presolve.
constexpr Work kLeastCaseWork = 500'000;
constexpr Work kCaseWorkPerEntry = 300;

double width_of(const mip::Model& model, Column j) {
  return std::floor(model.relaxation.column_upper[j]) - std::ceil(model.relaxation.column_lower[j]);
}

bool has_unbounded_integer(const mip::Model& model) {
  for (Column j = 0; j < model.column_count(); ++j) {
    if (model.is_integer(j) && width_of(model, j) == kInfinity) return true;
  }
  return false;
}

/// Of the bounded integers that are not fixed; kNone if there is none.
Column narrowest_integer(const mip::Model& model) {
  Column narrowest = kNone;
  double least = kInfinity;
  for (Column j = 0; j < model.column_count(); ++j) {
    const double width = width_of(model, j);
    if (!model.is_integer(j) || width < 1 || width >= least) continue;
    narrowest = j;
    least = width;
  }
  return narrowest;
}

using BoundCase = std::pair<std::vector<double>, std::vector<double>>;

/// Adds two cases that hold all of the model's solutions, if it has a finite choice left.
bool split_into_cases(const mip::Model& model, std::vector<BoundCase>& cases) {
  const std::vector<double>& lower = model.relaxation.column_lower;
  const std::vector<double>& upper = model.relaxation.column_upper;
  if (const Column j = narrowest_integer(model); j != kNone) {
    const double middle = std::ceil(lower[j]) + std::floor(width_of(model, j) / 2);
    cases.emplace_back(lower, upper).first[j] = middle + 1;
    cases.emplace_back(lower, upper).second[j] = middle;
    return true;
  }
  const auto may_be_nonzero = [&](Column j) { return lower[j] < 0 || upper[j] > 0; };
  for (const mip::SpecialOrderedSet& set : model.ordered_sets) {
    const auto first = std::find_if(set.columns.begin(), set.columns.end(), may_be_nonzero);
    const auto end = std::find_if(set.columns.rbegin(), set.columns.rend(), may_be_nonzero).base();
    if (end - first <= set.type) continue;
    for (const Column zero : {*first, *(end - 1)}) {
      BoundCase& added = cases.emplace_back(lower, upper);
      added.first[zero] = std::max(lower[zero], 0.0);
      added.second[zero] = std::min(upper[zero], 0.0);
    }
    return true;
  }
  return false;
}

}  // namespace

void Judge::forget_basis() {
  iterations_ = iterations();
  simplex_.reset();
  simplex_effort_ = kUnlimitedWork;
}

lp::Simplex& Judge::load(const lp::LinearProgram& program) {
  if (!simplex_) return simplex_.emplace(program, lp::SimplexOptions{.seed = seed_});
  for (Row i = 0; i < program.row_count(); ++i) {
    const auto [lower, upper] = simplex_->row_bounds(i);
    if (lower == program.row_lower[i] && upper == program.row_upper[i]) continue;
    simplex_->set_row_bounds(i, program.row_lower[i], program.row_upper[i]);
  }
  for (Column j = 0; j < program.column_count(); ++j) {
    const auto [lower, upper] = simplex_->column_bounds(j);
    if (lower == program.column_lower[j] && upper == program.column_upper[j]) continue;
    simplex_->set_column_bounds(j, program.column_lower[j], program.column_upper[j]);
  }
  return *simplex_;
}

Ruling Judge::relax(const mip::Model& trial, Budget& budget) {
  lp::Simplex& simplex = load(trial.relaxation);
  lp::Status status = simplex.solve(budget);
  if (status != lp::Status::optimal) status = simplex.confirm(budget);
  if (status == lp::Status::infeasible) {
    return {.kind = Ruling::Kind::infeasible,
            .ray = ray_support(trial.relaxation, system_.numbering(), simplex.infeasibility_ray())};
  }
  if (status != lp::Status::optimal) return {};
  std::vector<double> point(simplex.values().begin(), simplex.values().end());
  for (Column j = 0; j < trial.column_count(); ++j) {
    if (trial.is_integer(j)) point[j] = std::rint(point[j]);
  }
  if (!mip::verify(trial, point).feasible()) return {.relaxation_is_feasible = true};
  return {.kind = Ruling::Kind::feasible, .point = std::move(point)};
}

Ruling Judge::search(const mip::Model& trial, Work effort, Budget& budget) {
  if (!budget.remains()) return {};
  Budget share = budget.slice(effort);
  Result result = solve(trial, {.solution_limit = 1, .seed = seed_}, share);
  iterations_ += result.iterations;
  if (result.objective) return {.kind = Ruling::Kind::feasible, .point = std::move(result.point)};
  if (result.status == SolveStatus::infeasible) return {.kind = Ruling::Kind::infeasible};
  return {.kind = share.remains() ? Ruling::Kind::failed : Ruling::Kind::unfinished};
}

/// A search among integers without bounds may run off to infinity past nearby solutions.
Ruling Judge::search_in_boxes(const mip::Model& trial, Budget& budget) {
  const lp::LinearProgram& stated = system_.model().relaxation;
  mip::Model boxed = trial;
  for (const double radius : kBoxRadii) {
    for (Column j = 0; j < trial.column_count(); ++j) {
      if (!trial.is_integer(j)) continue;
      const double center = std::min(std::max(0.0, stated.column_lower[j]), stated.column_upper[j]);
      const auto boxed_bound = [&](double own, double given, double step) {
        return std::isfinite(own) ? own : (std::isfinite(given) ? given : center) + step;
      };
      boxed.relaxation.column_lower[j] =
          boxed_bound(trial.relaxation.column_lower[j], stated.column_lower[j], -radius);
      boxed.relaxation.column_upper[j] =
          boxed_bound(trial.relaxation.column_upper[j], stated.column_upper[j], radius);
    }
    Ruling ruling = search(boxed, kUnlimitedWork, budget);
    if (ruling.kind == Ruling::Kind::feasible) return ruling;
  }
  return {};
}

/// No tree refutes 7x − 7y + 2z = 4 with free x and y and a binary z, but presolve refutes each
/// case of z by divisibility. So this splits the finite choices, with a short solve of each case.
Ruling Judge::search_by_cases(mip::Model trial, Budget& budget) {
  const Work work = kLeastCaseWork + kCaseWorkPerEntry * mip::size_of_model(trial);
  std::vector<double>& lower = trial.relaxation.column_lower;
  std::vector<double>& upper = trial.relaxation.column_upper;
  std::vector<BoundCase> cases{{lower, upper}};
  while (!cases.empty()) {
    std::tie(lower, upper) = std::move(cases.back());
    cases.pop_back();
    Ruling ruling = search(trial, work, budget);
    if (ruling.kind == Ruling::Kind::feasible) return ruling;
    if (ruling.kind == Ruling::Kind::infeasible) continue;
    if (!budget.remains() || !split_into_cases(trial, cases)) return {};
  }
  return {.kind = Ruling::Kind::infeasible};
}

Ruling Judge::search_unbounded(const mip::Model& trial, Work effort, Budget& budget) {
  Ruling ruling = search(trial, effort / 4, budget);
  if (ruling.is_decided()) return ruling;
  Budget for_boxes = budget.slice(effort / 2);
  ruling = search_in_boxes(trial, for_boxes);
  if (ruling.is_decided()) return ruling;
  Budget for_cases = budget.slice(effort);
  return search_by_cases(trial, for_cases);
}

Ruling Judge::decide(std::span<const Member> left_out, Work effort, Budget& budget) {
  if (!budget.remains()) return {};
  const mip::Model trial = system_.without(left_out);
  Budget share = budget.slice(std::min(effort, simplex_effort_));
  Ruling relaxed = relax(trial, share);
  const bool is_slow = !relaxed.relaxation_is_feasible && !share.remains();
  budget.spend(work::kStart + work::kEvaluate * mip::size_of_model(trial));
  if (relaxed.kind != Ruling::Kind::unfinished) return relaxed;
  const Work before = budget.spent();
  Ruling ruling = has_unbounded_integer(trial) ? search_unbounded(trial, effort, budget)
                                               : search(trial, effort, budget);
  if (is_slow) simplex_effort_ = ruling.is_decided() ? budget.spent() - before : kUnlimitedWork;
  ruling.relaxation_is_feasible = relaxed.relaxation_is_feasible;
  return ruling;
}

}  // namespace foothold::iis
