#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "base/overdraft.hpp"
#include "foothold/heuristics/solve.hpp"
#include "model/exact_point.hpp"
#include "search/reporter.hpp"
#include "tree/goal.hpp"

namespace foothold::heuristics {

/// The one door through which solutions reach the caller, and the one place where proofs meet
/// them to give a status. Any thread may call it. Objective values are those of
/// `Model::relaxation`: minimized, and without the constant that `mip::SolvableModel` has taken
/// out.
class SolutionPool {
 public:
  /// What became of an offered point, whether or not it beat the incumbent.
  enum class Offer : std::uint8_t {
    upheld,    ///< It is a solution.
    worsened,  ///< Its continuous part had to change, and the solution is clearly worse than it.
    rejected,
  };

  /// What a source has contributed.
  struct Credit {
    std::string source;
    std::int64_t incumbents = 0;
    /// The sum of its improvements, each relative to the larger of the two objectives. The first
    /// solution counts 1.
    double gain = 0;
  };

  struct Kept {
    double objective;
    std::shared_ptr<const std::vector<double>> point;
    std::string source;
    int finder = kNone;    ///< The other rank that found it, if any.
    bool is_tight = true;  ///< If not, it is no point of the exact model, of which proofs speak.
  };

  /// The arguments must outlive the pool.
  SolutionPool(const mip::Model& original, const Options& options, Reporter& reporter,
               double constant = 0)
      : model_(original), options_(options), reporter_(reporter), constant_(constant) {}

  /// Makes a point of the original model exact and verifies it. One that would be kept must also be
  /// tight, or have an excuse (`mip::Fit`). If it then beats the incumbent, it takes its place and
  /// is announced.
  Offer offer(std::vector<double> point, std::string_view source, Budget& budget,
              int finder = kNone);

  /// Takes over the solutions and proofs of another pool of the same model.
  void merge(const SolutionPool& other);

  /// No solution is better than this; an infinite bound says that there is none. A solution that
  /// contradicts it withdraws it, and all later bounds, which rest on the same reasoning.
  void report_bound(double bound);
  /// True if the model is proved to have no exact solution, while the incumbent holds within the
  /// tolerance. That has ended the search. The pool then drops the proof, and waits for one about a
  /// model that is wide enough to hold the incumbent.
  bool reopen_if_inexact();
  /// The model is proved to have no exact solution, so any point that passes the check is taken.
  [[nodiscard]] bool has_inexact_model() const { return is_inexact_model_; }
  /// If there is a solution, then solutions improve without limit.
  void report_improving_ray();
  /// The tree has solved this many more nodes.
  void report_nodes(std::int64_t count) { nodes_ += count; }

  /// Of the incumbent; infinite without one.
  [[nodiscard]] double objective() const { return objective_; }
  [[nodiscard]] bool has_incumbent() const { return objective() < kInfinity; }
  /// There must be one.
  [[nodiscard]] Kept incumbent() const;
  [[nodiscard]] bool has_improving_ray() const;
  /// The solution limit is reached, so that better solutions are turned away.
  [[nodiscard]] bool has_last_incumbent() const {
    return incumbent_count_ >= options_.solution_limit;
  }
  /// No solution is better.
  [[nodiscard]] double bound() const;
  [[nodiscard]] Credit credit(std::string_view source) const;
  /// The caller's.
  [[nodiscard]] const mip::Model& model() const { return model_; }
  /// An objective value as the caller sees it: in the model's own sense, constant included.
  [[nodiscard]] double for_caller(double value) const {
    return model_.in_own_sense(value + constant_);
  }
  [[nodiscard]] mip::Gap gap() const { return {.relative = options_.gap, .constant = constant_}; }
  /// Raised once the status is proved or the solution limit is reached.
  [[nodiscard]] const std::atomic<bool>& finished() const { return finished_; }
  /// With no work, and only the pool's own iterations.
  [[nodiscard]] Result result() const;

 private:
  void sharpen(mip::PointCompleter& completer, std::span<double> point, Budget& budget);
  void admit(Kept solution);
  void keep(Kept solution, bool is_incumbent);
  void give_credit(const Kept& solution);
  [[nodiscard]] double proved_bound() const;
  [[nodiscard]] SolveStatus status() const;
  [[nodiscard]] bool would_keep(double objective) const;
  [[nodiscard]] bool is_refuted() const;
  void check_bound();
  void update_finished();

  const mip::Model& model_;
  const Options& options_;
  Reporter& reporter_;
  double constant_;
  std::atomic<bool> finished_ = false;
  std::atomic<std::int64_t> iterations_ = 0;
  std::atomic<std::int64_t> nodes_ = 0;
  std::atomic<Work> sharpening_work_ = 0;
  std::atomic<bool> is_inexact_model_ = false;

  mutable std::mutex mutex_;  // Guards all below.
  std::vector<Kept> kept_;    // Best first; any two differ in an integer.
  std::vector<Credit> credits_;
  std::atomic<double> objective_ = kInfinity;  // Also read without the lock.
  std::int64_t incumbent_count_ = 0;
  double bound_ = -kInfinity;
  bool has_ray_ = false;
  bool is_withdrawn_ = false;
  // It stays so: a gap above 1 would shrink as the incumbent improves.
  bool is_within_gap_ = false;
};

/// A budget for making a point exact. It outlasts a slice, so that no solution is lost at its end.
[[nodiscard]] Overdraft completion_budget(Budget& budget);

}  // namespace foothold::heuristics
