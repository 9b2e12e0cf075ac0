#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "brkga/decode.hpp"
#include "brkga/population.hpp"
#include "foothold/lp/simplex.hpp"
#include "search/problem.hpp"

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
          const BrkgaOptions& options, int threads, Work relaxation_work = 0);
  ~Decoder();

  /// The last generation must be finished. The population must stay until this one is.
  void begin(Population& population);
  /// Goes on until one more decode or the budget ends. Returns its solution, if it found one.
  std::vector<double> advance(Budget& budget);

  /// Also before the first generation.
  [[nodiscard]] bool finished() const { return head_ == size_of(logs_); }
  /// The newcomers whose decodes have ended. The others may be half done.
  [[nodiscard]] std::span<const Individual> decoded() const { return newcomers_.first(head_); }
  [[nodiscard]] Work work() const { return work_; }
  [[nodiscard]] std::int64_t iterations() const { return iterations_; }

 private:
  struct Lane;
  struct Step {
    Work work;
    std::int64_t iterations;
  };
  struct Log {
    std::vector<Step> steps;
    bool finished = false;
    std::vector<double> solution;
  };

  /// All threads decode for about one turn of the heuristic.
  void run_wave(Budget& budget);
  /// Returns its work; none if no newcomer is left for this lane.
  Work run_step(Lane& lane, const Budget& wave);
  std::vector<double> take_any_solution();

  Decode::Setting setting_;
  Work step_work_;
  std::vector<std::unique_ptr<Lane>> lanes_;  // One for each thread.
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
