#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

#include "foothold/lp/simplex.hpp"
#include "search/archive.hpp"
#include "search/problem.hpp"
#include "search/reporter.hpp"
#include "search/solution_pool.hpp"

namespace foothold::lp {
class SlicedSolve;
}  // namespace foothold::lp

namespace foothold::heuristics {

/// The LP relaxation, solved once by whoever needs it first. What it proves goes to the pool, and
/// its optimum becomes the archive's guide.
class RootRelaxation {
 public:
  /// The arguments must outlive this.
  RootRelaxation(const Problem& problem, SolutionPool& pool, Archive& archive, Reporter& reporter,
                 std::uint64_t seed);
  ~RootRelaxation();

  /// Before the first `solve`: a basis of an earlier, similar relaxation.
  void start_from(lp::Basis basis) { first_basis_ = std::move(basis); }

  /// Goes on with the solve, or returns at once how it ended. While another thread is at it,
  /// this returns `interrupted` rather than wait.
  lp::Status solve(Budget& budget);

  [[nodiscard]] bool is_optimal() const { return status_ == lp::Status::optimal; }
  /// Once `solve` has ended: its final state, to be copied. It never changes again.
  [[nodiscard]] const lp::Simplex& simplex() const { return *simplex_; }
  /// Once it has ended `optimal`: what its duals prove.
  [[nodiscard]] double bound() const { return bound_; }
  /// What the solve has cost so far: a yardstick for limits that should grow with the model.
  [[nodiscard]] Work work() const { return work_; }
  [[nodiscard]] std::int64_t iterations() const { return iterations_; }

 private:
  lp::Status advance(Budget& budget);
  void share_estimate();
  void report();

  const Problem& problem_;
  SolutionPool& pool_;
  Archive& archive_;
  Reporter& reporter_;
  std::uint64_t seed_;
  std::atomic<Work> work_ = 0;
  std::atomic<std::int64_t> iterations_ = 0;
  std::atomic<lp::Status> status_ = lp::Status::interrupted;

  // Whoever raises it owns all below. It stays raised once the solve has ended, or has thrown.
  std::atomic<bool> is_taken_ = false;
  std::optional<lp::Basis> first_basis_;
  std::optional<lp::Simplex> simplex_;
  std::unique_ptr<lp::SlicedSolve> solve_;
  double bound_ = -kInfinity;
  double guide_error_ = kInfinity;
};

}  // namespace foothold::heuristics
