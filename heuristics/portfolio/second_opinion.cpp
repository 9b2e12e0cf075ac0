#include "portfolio/second_opinion.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "portfolio/solver.hpp"
#include "search/reporter.hpp"

namespace foothold::heuristics {
namespace {

/// Whether the entries are so far apart that presolve's rounding errors can pass the tolerances.
bool is_delicate(const mip::Model& model) {
  constexpr double kSafeRange = 1e5;
  double smallest = 1;
  double largest = 1;
  for (const double value : model.relaxation.columns.values) {
    if (value != 0) smallest = std::min(smallest, std::abs(value));
    largest = std::max(largest, std::abs(value));
  }
  return largest > kSafeRange * smallest;
}

/// Tells the other ranks that the model is infeasible. One of them may have a solution even so.
Result announce_claim(const mip::Model& model, const Options& options, Result claim, Link& link) {
  Reporter reporter(options);
  SolutionPool pool(model, options, reporter);
  pool.report_bound(kInfinity);
  const Link::Attachment attachment(link, pool);
  link.close();
  if (!pool.has_incumbent()) return claim;
  Result result = pool.result();
  result.work = claim.work;
  result.iterations = claim.iterations;
  result.nodes = claim.nodes;
  return result;
}

}  // namespace

bool needs_second_opinion(const mip::Model& model, const Options& options) {
  return options.presolve && is_delicate(model);
}

Result second_opinion(const mip::Model& model, Options options, Result claim, Link& link,
                      Budget& budget) {
  constexpr Work kLeastWork = 50'000'000;
  options.presolve = false;
  Options probe;
  probe.presolve = false;
  probe.solution_limit = 1;
  Budget share = budget.slice(std::max(kLeastWork, claim.work));
  Link alone(model, nullptr);
  const Result found = run_solver(model, probe, alone, share);
  claim.work += found.work;
  claim.iterations += found.iterations;
  if (!found.objective) return announce_claim(model, options, std::move(claim), link);

  options.start = start_at(found.point);
  Result result = run_solver(model, options, link, budget);
  result.work += claim.work;
  result.iterations += claim.iterations;
  return result;
}

}  // namespace foothold::heuristics
