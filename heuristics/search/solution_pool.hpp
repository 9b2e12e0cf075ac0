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
#include "search/reporter.hpp"

namespace foothold::heuristics {

/// The one door through which solutions reach the caller, and the one place where proofs meet
/// them to give a status. Any thread may call it. Objective values are those of
/// `Model::relaxation`: minimized, offset included.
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
    int finder = kNone;  ///< The other rank that found it, if any.
  };

  /// The arguments must outlive the pool.
  SolutionPool(const mip::Model& original, const Options& options, Reporter& reporter)
      : model_(original), options_(options), reporter_(reporter) {}

  /// Makes a point of the original model exact and verifies it; if it then beats the incumbent, it
  /// takes its place and is announced.
  Offer offer(std::vector<double> point, std::string_view source, Budget& budget,
              int finder = kNone);

  /// Takes over the solutions and proofs of another pool of the same model.
  void merge(const SolutionPool& other);

  /// No solution is better than this; an infinite bound says that there is none.
  void report_bound(double bound);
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
  /// No solution is better.
  [[nodiscard]] double bound() const;
  [[nodiscard]] Credit credit(std::string_view source) const;
  /// How many offers were not upheld.
  [[nodiscard]] std::int64_t setbacks() const { return setbacks_; }
  /// The caller's.
  [[nodiscard]] const mip::Model& model() const { return model_; }
  /// For log lines.
  [[nodiscard]] double in_own_sense(double value) const { return model_.in_own_sense(value); }
  /// Raised once the status is proved or the solution limit is reached.
  [[nodiscard]] const std::atomic<bool>& finished() const { return finished_; }
  /// With no work, and only the pool's own iterations.
  [[nodiscard]] Result result() const;

 private:
  void admit(Kept solution);
  void keep(Kept solution, bool is_incumbent);
  void give_credit(const Kept& solution);
  [[nodiscard]] double proved_bound() const;
  [[nodiscard]] SolveStatus status() const;
  void update_finished();

  const mip::Model& model_;
  const Options& options_;
  Reporter& reporter_;
  std::atomic<bool> finished_ = false;
  std::atomic<std::int64_t> iterations_ = 0;
  std::atomic<std::int64_t> nodes_ = 0;
  std::atomic<std::int64_t> setbacks_ = 0;

  mutable std::mutex mutex_;  // Guards all below.
  std::vector<Kept> kept_;    // Best first; any two differ in an integer.
  std::vector<Credit> credits_;
  std::atomic<double> objective_ = kInfinity;  // Also read without the lock.
  std::int64_t incumbent_count_ = 0;
  double bound_ = -kInfinity;
  bool has_ray_ = false;
};

/// A budget for making a point exact. It outlasts a slice, so that no solution is lost at its end.
[[nodiscard]] Overdraft completion_budget(Budget& budget);

}  // namespace foothold::heuristics
