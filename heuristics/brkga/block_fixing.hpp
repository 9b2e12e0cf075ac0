#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "brkga/population.hpp"
#include "foothold/lp/simplex.hpp"
#include "propagation/domain.hpp"
#include "search/problem.hpp"

namespace foothold::heuristics::brkga {

/// Line 3 of Algorithm 4: the first `share` of the votes in the order of the fixing type.
/// `automatic` follows the bound on which more of the columns lie at `vertex`.
[[nodiscard]] std::vector<Vote> choose_fixings(const mip::Model& model, std::vector<Vote> votes,
                                               BrkgaOptions::FixingType type, double share,
                                               std::span<const double> vertex);

/// Line 4: fixes columns to their votes while the relaxation stays feasible. It tries a block at a
/// time; in a block that fails, each column alone; for a column that fails, the neighbouring value.
class BlockFixing {
 public:
  /// `root` holds the problem's LP, and is copied. The problem must outlive this.
  BlockFixing(const Problem& problem, const lp::Simplex& root, std::vector<Vote> wanted);

  /// False if the budget ended first; the next call resumes.
  bool run(Budget& budget);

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

  bool impose(Attempt attempt, Budget& budget);
  void retreat(Attempt attempt);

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
