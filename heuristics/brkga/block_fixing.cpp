#include "brkga/block_fixing.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/tolerances.hpp"

namespace foothold::heuristics::brkga {
namespace {

using FixingType = BrkgaOptions::FixingType;

FixingType prevailing_type(const lp::LinearProgram& program, std::span<const Vote> votes,
                           std::span<const double> vertex) {
  Index lead_of_zeros = 0;
  for (const Vote& vote : votes) {
    const Column j = vote.column;
    if (vertex[j] <= program.column_lower[j] + mip::kIntegralityTolerance) ++lead_of_zeros;
    if (vertex[j] >= program.column_upper[j] - mip::kIntegralityTolerance) --lead_of_zeros;
  }
  return lead_of_zeros >= 0 ? FixingType::zeros : FixingType::ones;
}

}  // namespace

std::vector<Vote> choose_fixings(const mip::Model& model, std::vector<Vote> votes, FixingType type,
                                 double share, std::span<const double> vertex) {
  if (type == FixingType::automatic) type = prevailing_type(model.relaxation, votes, vertex);
  const auto priority = [type](const Vote& vote) {
    if (type == FixingType::disagreements) return -vote.agreement;
    return type == FixingType::zeros ? vote.at_lower : vote.at_upper;
  };
  std::stable_sort(votes.begin(), votes.end(),
                   [&](const Vote& a, const Vote& b) { return priority(a) > priority(b); });
  votes.resize(static_cast<std::size_t>(std::ceil(share * size_of(votes))));
  return votes;
}

BlockFixing::BlockFixing(const Problem& problem, const lp::Simplex& root, std::vector<Vote> wanted)
    : program_(problem.model().relaxation),
      simplex_(root),
      inherited_(root.iterations()),
      domain_(problem),
      wanted_(std::move(wanted)) {
  attempts_.push_back({0, 0});  // The last one fixes nothing, and leaves the LP solved.
  // With blocks of √n columns, one bad column costs as many solves as all the blocks do.
  const auto block = static_cast<Index>(std::ceil(std::sqrt(size_of(wanted_))));
  for (Index end = size_of(wanted_); end > 0; end -= block) {
    attempts_.push_back({std::max(0, end - block), end});
  }
}

bool BlockFixing::run(Budget& budget) {
  while (!attempts_.empty()) {
    if (!budget.remains()) return false;
    const Attempt attempt = attempts_.back();
    const bool plausible = solving_ || impose(attempt, budget);
    const lp::Status status = plausible ? simplex_.solve(budget) : lp::Status::infeasible;
    solving_ = status == lp::Status::interrupted;
    if (solving_) return false;
    attempts_.pop_back();
    if (status != lp::Status::optimal && status != lp::Status::unbounded) {
      retreat(attempt);
      continue;
    }
    for (Index k = attempt.begin; k < attempt.end; ++k) {
      fixings_.add(wanted_[k].column, wanted_[k].value);
    }
  }
  return true;
}

/// False if propagation refutes the attempt.
bool BlockFixing::impose(Attempt attempt, Budget& budget) {
  mark_ = domain_.mark();
  for (Index k = attempt.begin; k < attempt.end; ++k) {
    const Vote& vote = wanted_[k];
    if (!domain_.infeasible()) domain_.fix(vote.column, vote.value);
    simplex_.set_column_bounds(vote.column, vote.value, vote.value);
  }
  budget.spend(1 + attempt.end - attempt.begin);
  return domain_.propagate(budget);
}

void BlockFixing::retreat(Attempt attempt) {
  domain_.undo(mark_);
  const bool is_single = attempt.end - attempt.begin == 1;
  for (Index k = attempt.end - 1; k >= attempt.begin; --k) {
    const Column j = wanted_[k].column;
    simplex_.set_column_bounds(j, program_.column_lower[j], program_.column_upper[j]);
    if (attempt.is_last_resort) continue;
    if (is_single) wanted_[k].value += wanted_[k].value < domain_.upper(j) ? 1 : -1;
    attempts_.push_back({k, k + 1, is_single});
  }
}

}  // namespace foothold::heuristics::brkga
