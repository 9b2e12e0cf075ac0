#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <deque>
#include <span>
#include <utility>
#include <vector>

#include "base/overdraft.hpp"
#include "base/parallel.hpp"
#include "brkga/decode.hpp"

namespace foothold::heuristics::brkga {

/// Decodes the newcomers of a generation, with the same effect on any number of threads.
///
/// A decode runs in steps of fixed work, which depend on its individual and random stream alone.
/// Each thread takes the next newcomer when it is free, and logs its steps. The caller is charged
/// for the steps, and learns of solutions, in the order in which one thread would have made them.
class Decoder {
 public:
  /// `relaxation` holds the problem's LP. All that is passed by reference must outlive this.
  Decoder(const Problem& problem, const lp::Simplex& relaxation, std::span<const Gene> genes,
          const BrkgaOptions& options, int threads, Work relaxation_work = 0)
      : setting_{.problem = problem,
                 .relaxation = relaxation,
                 .options = options,
                 .relaxation_work = relaxation_work} {
    const lp::LinearProgram& program = problem.model().relaxation;
    step_work_ = std::clamp(kStepWorkPerVariable * (program.row_count() + program.column_count()),
                            kLeastStepWork, kMostStepWork);
    for (const Gene& gene : genes) {
      const Column j = gene.column;
      setting_.columns.push_back(j);
      if (program.column_upper[j] - program.column_lower[j] == 1) setting_.binaries.push_back(j);
    }
    setting_.vertex.assign(relaxation.values().begin(), relaxation.values().end());
    const int lane_count = std::clamp(usable_threads(threads), 1, options.population);
    while (size_of(lanes_) < lane_count) lanes_.emplace_back(setting_);
  }

  /// The last generation must be finished. The population must stay until this one is.
  void begin(Population& population) {
    newcomers_ = population.newcomers();
    seed_ = population.decoding_seed();
    logs_.assign(newcomers_.size(), {});
    next_ = 0;
    head_ = 0;
  }

  /// Goes on until one more decode or the budget ends. Returns its solution, if it found one.
  std::vector<double> advance(Budget& budget) {
    while (!finished() && budget.remains()) {
      Log& log = logs_[head_];
      if (head_step_ == size_of(log.steps)) {
        run_wave(budget);
        // Out of time, the order no longer matters.
        if (!budget.slice(1).remains()) return take_any_solution();
      }
      const Step step = log.steps[head_step_++];
      budget.spend(step.work);
      work_ += step.work;
      iterations_ += step.iterations;
      if (!log.finished || head_step_ < size_of(log.steps)) continue;
      ++head_;
      head_step_ = 0;
      return std::exchange(log.solution, {});
    }
    return {};
  }

  /// Also before the first generation.
  [[nodiscard]] bool finished() const { return head_ == size_of(logs_); }
  /// The newcomers whose decodes have ended. The others may be half done.
  [[nodiscard]] std::span<const Individual> decoded() const { return newcomers_.first(head_); }
  [[nodiscard]] Work work() const { return work_; }
  [[nodiscard]] std::int64_t iterations() const { return iterations_; }

 private:
  // From half a millisecond to ten. A step must be long against the cost of pausing the simplex
  // method, but at the end of a wave a thread waits for the others' last steps.
  static constexpr Work kStepWorkPerVariable = 200;
  static constexpr Work kLeastStepWork = 250'000;
  static constexpr Work kMostStepWork = 5'000'000;
  // For each thread, at most about 50 ms.
  static constexpr Work kMostWaveWork = 25'000'000;

  struct Lane {
    explicit Lane(const Decode::Setting& setting) : decode(setting) {}

    Decode decode;
    Index newcomer = kNone;
  };
  struct Step {
    Work work;
    std::int64_t iterations;
  };
  struct Log {
    std::vector<Step> steps;
    bool finished = false;
    std::vector<double> solution;
  };

  /// All threads decode for about one turn of the heuristic. Every lane makes a step if it can, so
  /// the head's log grows.
  void run_wave(Budget& budget) {
    const Overdraft wave(budget);
    std::atomic<Work> work_left = size_of(lanes_) * std::min(budget.work_left(), kMostWaveWork);
    for_each_in_parallel(size_of(lanes_), size_of(lanes_), [&](Index k) {
      Lane& lane = lanes_[k];
      while (const Work work = run_step(lane, wave)) {
        if (!lane.decode.solution().empty()) work_left = 0;
        if ((work_left -= work) <= 0 || !wave.fork().remains()) break;
      }
    });
  }

  /// Returns its work; none if no newcomer is left for this lane.
  Work run_step(Lane& lane, const Budget& wave) {
    Budget step = wave.fork(step_work_);
    step.spend(1);
    Decode& decode = lane.decode;
    const std::int64_t before = decode.finished() ? 0 : decode.iterations();
    if (decode.finished()) {
      lane.newcomer = next_++;
      if (lane.newcomer >= size_of(newcomers_)) return 0;
      // General integers often follow from the binaries, but only pumped keys count.
      const bool binaries_first = lane.newcomer % 2 == 0;
      decode.start(newcomers_[lane.newcomer], binaries_first, Random(seed_, lane.newcomer), step);
    }
    decode.run(step);
    Log& log = logs_[lane.newcomer];
    log.steps.push_back({step.spent(), decode.iterations() - before});
    log.finished = decode.finished();
    log.solution = decode.solution();
    return step.spent();
  }

  std::vector<double> take_any_solution() {
    for (Log& log : logs_) {
      if (!log.solution.empty()) return std::exchange(log.solution, {});
    }
    return {};
  }

  Decode::Setting setting_;
  Work step_work_;
  std::deque<Lane> lanes_;  // One for each thread.
  std::span<Individual> newcomers_;
  std::uint64_t seed_ = 0;
  std::vector<Log> logs_;        // By newcomer.
  std::atomic<Index> next_ = 0;  // No lane has taken this newcomer, or a later one.
  Index head_ = 0;               // The first one that is not fully charged.
  Index head_step_ = 0;
  Work work_ = 0;
  std::int64_t iterations_ = 0;
};

}  // namespace foothold::heuristics::brkga
