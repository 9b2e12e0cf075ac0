#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/overdraft.hpp"
#include "foothold/heuristics/solve.hpp"
#include "knowledge/goal.hpp"
#include "lazy/row_gate.hpp"
#include "model/exact_point.hpp"
#include "search/reporter.hpp"

namespace foothold::heuristics {

/// The one door through which solutions reach the caller, and the one place where proofs meet
/// them to give a status. Any thread may call it; no callback or LP runs under its lock. A solution
/// that is worse than the caller's cutoff serves the search as an incumbent, but is shown to
/// nobody. Objective values are those of `Model::relaxation`: minimized, and without the constant
/// that `mip::SolvableModel` has taken out.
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
    double gain = 0;  ///< The sum of its `relative_gain`s.
  };

  struct Kept {
    double objective;
    std::shared_ptr<const std::vector<double>> point;
    std::string source;
    int finder = kNone;    ///< The other rank that found it, if any.
    bool is_tight = true;  ///< If not, it is no point of the exact model, of which proofs speak.
  };

  /// The arguments must outlive the pool.
  SolutionPool(const mip::Model& stated, const Options& options, Reporter& reporter,
               double constant = 0);

  /// For a worker that keeps apart: it begins with what the shared pool holds.
  SolutionPool(const SolutionPool& shared, const Options& options, Reporter& reporter);

  /// From now on points must be tight for this model, which has wider rows, and proofs are about
  /// it. They must still pass the check of the stated one. No other thread may be using the pool.
  void widen(const mip::Model& model) { model_ = &model; }
  /// Forgets the proofs, which do not hold for a wider model.
  void reopen();

  /// Makes a point of `model` exact and verifies it. One that would be kept must also be
  /// tight, or have an excuse (`mip::Fit`), and pass the gate of lazy rows. If it then beats the
  /// incumbent, it takes its place and is announced.
  Offer offer(std::vector<double> point, std::string_view source, Budget& budget,
              int finder = kNone);

  /// Takes over the solutions and proofs of another pool of the same model, which nobody is using.
  void merge(const SolutionPool& other);

  /// No solution is better than this; an infinite bound says that there is none. A solution that
  /// contradicts it withdraws it, and all later bounds, which rest on the same reasoning.
  void report_bound(double bound);
  /// For a leaf that its own LP does not decide: offers the best point that makes the same choices
  /// as this one, and returns a bound on all that do.
  double settle_choices(std::span<const double> point, std::string_view source, Budget& budget);
  /// If there is a solution, then solutions improve without limit. Where a callback may yet give
  /// rows, that proves nothing, and only ends the round.
  void report_improving_ray();
  /// The tree has solved this many more nodes.
  void report_nodes(std::int64_t count) { nodes_ += count; }

  /// Calls the progress callback, if that is due or `at_once`.
  void report_progress(bool at_once = false);

  /// Null without a callback for lazy rows or cuts.
  [[nodiscard]] RowGate* gate() const { return gate_.get(); }
  /// Raised when the search should begin again, on the model with the lazy rows that are known.
  [[nodiscard]] const std::atomic<bool>& round_is_over() const { return round_is_over_; }
  void end_round() { round_is_over_ = true; }
  /// With `ends_at_new_row`, it ends as soon as a point fails on one and there is no incumbent.
  void begin_round(bool ends_at_new_row);

  /// Of the incumbent; infinite without one.
  [[nodiscard]] double objective() const { return objective_; }
  [[nodiscard]] bool has_incumbent() const { return objective() < kInfinity; }
  /// The caller's; infinite without one.
  [[nodiscard]] double cutoff() const { return cutoff_; }
  /// Of the incumbent, if that meets the cutoff; otherwise infinite.
  [[nodiscard]] double counted_objective() const {
    const double value = objective_;
    return counts(value) ? value : kInfinity;
  }
  [[nodiscard]] std::int64_t nodes() const { return nodes_; }
  /// There must be one.
  [[nodiscard]] Kept incumbent() const;
  [[nodiscard]] bool has_improving_ray() const;
  /// The solution limit is reached, so that better solutions are turned away.
  [[nodiscard]] bool has_last_incumbent() const { return shown_count_ >= options_.solution_limit; }
  /// No solution is better.
  [[nodiscard]] double bound() const;
  [[nodiscard]] Credit credit(std::string_view source) const;
  /// The caller's, as it is read; see `widen`.
  [[nodiscard]] const mip::Model& model() const { return *model_; }
  [[nodiscard]] const mip::Model& stated_model() const { return stated_; }
  /// The model is proved to have no exact solution, whether or not there is an incumbent.
  [[nodiscard]] bool has_no_exact_solution() const;
  /// The best point that passed the check, but holds only thanks to the tolerance. May be empty.
  [[nodiscard]] std::vector<double> loose_point() const;
  /// An objective value as the caller sees it: in the model's own sense, constant included.
  [[nodiscard]] double for_caller(double value) const {
    return stated_.in_own_sense(value + constant_);
  }
  [[nodiscard]] mip::Gap gap() const {
    return {.relative = options_.gap, .absolute = options_.absolute_gap, .constant = constant_};
  }
  /// Raised once the status is proved or the solution limit or the target is reached.
  [[nodiscard]] const std::atomic<bool>& finished() const { return finished_; }
  /// With no work, and only the pool's own iterations.
  [[nodiscard]] Result result() const;

 private:
  /// A point as the pool's check has left it.
  struct Examined {
    double objective;
    bool has_ray;
    std::optional<mip::Fit> fit;  ///< Only if it is good enough to be kept.
  };

  [[nodiscard]] std::optional<Examined> examine(std::span<double> point, Budget& budget);
  [[nodiscard]] std::optional<Examined> pass_gate(std::span<double> point, Budget& budget);
  /// `model` with the lazy rows that bear on continuous columns.
  [[nodiscard]] std::shared_ptr<const mip::Model> completion_model(Budget& budget) const;
  [[nodiscard]] bool counts(double objective) const {
    return objective <= cutoff_ + mip::resolution(objective);
  }
  [[nodiscard]] bool is_ray_proved() const { return has_ray_ && !options_.lazy_rows; }
  [[nodiscard]] SolveProgress progress() const;
  void sharpen(mip::PointCompleter& completer, std::span<double> point, Budget& budget);
  void set_aside(Kept loose);
  /// True if it has become the incumbent, and meets the cutoff.
  bool admit(Kept solution);
  void keep(Kept solution, bool is_incumbent);
  void give_credit(const Kept& solution);
  [[nodiscard]] double proved_bound() const;
  [[nodiscard]] SolveStatus status() const;
  [[nodiscard]] bool would_keep(double objective) const;
  [[nodiscard]] bool is_refuted() const;
  [[nodiscard]] bool is_contradicted() const;
  void examine_contradiction(std::unique_lock<std::mutex>& lock);
  /// Brings the status up to date after a change, and unlocks.
  void conclude(std::unique_lock<std::mutex>& lock);

  const mip::Model& stated_;
  const mip::Model* model_;
  const Options& options_;
  Reporter& reporter_;
  double constant_;
  double cutoff_;
  double target_;
  std::unique_ptr<RowGate> gate_;
  bool ends_round_at_new_row_ = false;
  std::atomic<bool> round_is_over_ = false;
  std::atomic<bool> finished_ = false;
  std::atomic<std::int64_t> iterations_ = 0;
  std::atomic<std::int64_t> nodes_ = 0;
  std::atomic<Work> sharpening_work_ = 0;

  mutable std::mutex mutex_;  // Guards all below.
  std::vector<Kept> kept_;    // Best first; any two differ in an integer.
  std::vector<Credit> credits_;
  std::optional<Kept> loose_;
  std::atomic<double> objective_ = kInfinity;  // Also read without the lock.
  std::int64_t incumbent_count_ = 0;
  std::int64_t shown_count_ = 0;  // Those that met the cutoff.
  double bound_ = -kInfinity;
  bool has_ray_ = false;
  bool is_withdrawn_ = false;
  // It stays so: a gap above 1 would shrink as the incumbent improves.
  bool is_within_gap_ = false;
};

/// |objective − bound| / |objective|, as in `Result::gap`.
[[nodiscard]] double relative_gap(std::optional<double> objective, double bound);
/// (before − after) / max(|before|, |after|), or 0 if that is less. A first solution counts 1.
[[nodiscard]] double relative_gain(double before, double after);
/// √(gain / (gain + gap)), both relative, so ten small gains earn more than one large gain.
[[nodiscard]] double reward_for(double gain, const SolutionPool& pool);

/// A budget for making a point exact. It outlasts a slice, so that no solution is lost at its end.
[[nodiscard]] Overdraft completion_budget(Budget& budget);

}  // namespace foothold::heuristics
