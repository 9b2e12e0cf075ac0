#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "brkga/population.hpp"
#include "foothold/lp/simplex.hpp"
#include "model/tolerances.hpp"
#include "propagation/domain.hpp"
#include "search/problem.hpp"

namespace foothold::heuristics::brkga {

/// Line 3 of Algorithm 4: the first `share` of the votes in the order of the fixing type.
/// `automatic` follows the bound on which more of the columns lie at `vertex`.
[[nodiscard]] inline std::vector<Vote> choose_fixings(const mip::Model& model,
                                                      std::vector<Vote> votes,
                                                      BrkgaOptions::FixingType type, double share,
                                                      std::span<const double> vertex) {
  using FixingType = BrkgaOptions::FixingType;
  if (type == FixingType::automatic) {
    const lp::LinearProgram& program = model.relaxation;
    Index lead_of_zeros = 0;
    for (const Vote& vote : votes) {
      const Column j = vote.column;
      if (vertex[j] <= program.column_lower[j] + mip::kIntegralityTolerance) ++lead_of_zeros;
      if (vertex[j] >= program.column_upper[j] - mip::kIntegralityTolerance) --lead_of_zeros;
    }
    type = lead_of_zeros >= 0 ? FixingType::zeros : FixingType::ones;
  }
  std::ranges::stable_sort(votes, std::greater{}, [type](const Vote& vote) {
    if (type == FixingType::disagreements) return -vote.agreement;
    return type == FixingType::zeros ? vote.at_lower : vote.at_upper;
  });
  votes.resize(static_cast<std::size_t>(std::ceil(share * size_of(votes))));
  return votes;
}

/// Line 4: fixes columns to their votes while the relaxation stays feasible. It tries a block at a
/// time; in a block that fails, each column alone; for a column that fails, the neighbouring value.
class BlockFixing {
 public:
  /// `root` holds the problem's LP, and is copied. The problem must outlive this.
  BlockFixing(const Problem& problem, const lp::Simplex& root, std::vector<Vote> wanted)
      : program_(problem.model().relaxation),
        simplex_(root),
        inherited_(root.iterations()),
        domain_(problem),
        wanted_(std::move(wanted)) {
    attempts_.push_back(
        {.begin = 0, .end = 0});  // The last one fixes nothing, and leaves the LP solved.
    // With blocks of √n columns, one bad column costs as many solves as all the blocks do.
    const auto block = static_cast<Index>(std::ceil(std::sqrt(size_of(wanted_))));
    for (Index end = size_of(wanted_); end > 0; end -= block) {
      attempts_.push_back({.begin = std::max(0, end - block), .end = end});
    }
  }

  /// False if the budget ended first; the next call resumes.
  bool run(Budget& budget) {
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

  [[nodiscard]] const SparseVector& fixings() const { return fixings_; }
  /// After `run`: the relaxation under the fixings, solved.
  [[nodiscard]] const lp::Simplex& simplex() const { return simplex_; }
  [[nodiscard]] std::int64_t iterations() const { return simplex_.iterations() - inherited_; }

 private:
  /// A range of `wanted_`.
  struct Attempt {
    Index begin;
    Index end;
    bool is_last_resort = false;
  };

  /// False if propagation refutes the attempt.
  bool impose(Attempt attempt, Budget& budget) {
    mark_ = domain_.mark();
    for (Index k = attempt.begin; k < attempt.end; ++k) {
      const Vote& vote = wanted_[k];
      if (!domain_.infeasible()) domain_.fix(vote.column, vote.value);
      simplex_.set_column_bounds(vote.column, vote.value, vote.value);
    }
    budget.spend(1 + attempt.end - attempt.begin);
    return domain_.propagate(budget);
  }

  void retreat(Attempt attempt) {
    domain_.undo(mark_);
    const bool is_single = attempt.end - attempt.begin == 1;
    for (Index k = attempt.end - 1; k >= attempt.begin; --k) {
      const Column j = wanted_[k].column;
      simplex_.set_column_bounds(j, program_.column_lower[j], program_.column_upper[j]);
      if (attempt.is_last_resort) continue;
      if (is_single) wanted_[k].value += wanted_[k].value < domain_.upper(j) ? 1 : -1;
      attempts_.push_back({.begin = k, .end = k + 1, .is_last_resort = is_single});
    }
  }

  const lp::LinearProgram& program_;
  lp::Simplex simplex_;
  std::int64_t inherited_;
  mip::Domain domain_;
  mip::Domain::Mark mark_ = 0;
  std::vector<Vote> wanted_;
  std::vector<Attempt> attempts_;  // A stack.
  bool solving_ = false;
  SparseVector fixings_;
};

}  // namespace foothold::heuristics::brkga
