#include "brkga/decoder.hpp"

#include <algorithm>
#include <utility>

#include "base/overdraft.hpp"
#include "base/parallel.hpp"

namespace foothold::heuristics::brkga {
namespace {

// From half a millisecond to ten. A step must be long against the cost of pausing the simplex
// method, but at the end of a wave a thread waits for the others' last steps.
constexpr Work kStepWorkPerVariable = 200;
constexpr Work kLeastStepWork = 250'000;
constexpr Work kMostStepWork = 5'000'000;
// For each thread, at most about 50 ms.
constexpr Work kMostWaveWork = 25'000'000;

}  // namespace

struct Decoder::Lane {
  explicit Lane(const Decode::Setting& setting) : decode(setting) {}

  Decode decode;
  Index newcomer = kNone;
};

Decoder::Decoder(const Problem& problem, const lp::Simplex& relaxation, std::span<const Gene> genes,
                 const BrkgaOptions& options, int threads, Work relaxation_work)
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
  lanes_.resize(std::clamp(usable_threads(threads), 1, options.population));
  for (auto& lane : lanes_) lane = std::make_unique<Lane>(setting_);
}

Decoder::~Decoder() = default;

void Decoder::begin(Population& population) {
  newcomers_ = population.newcomers();
  seed_ = population.decoding_seed();
  logs_.assign(newcomers_.size(), {});
  next_ = 0;
  head_ = 0;
}

std::vector<double> Decoder::advance(Budget& budget) {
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

/// Every lane makes a step if it can, so the head's log grows.
void Decoder::run_wave(Budget& budget) {
  const Overdraft wave(budget);
  std::atomic<Work> work_left = size_of(lanes_) * std::min(budget.work_left(), kMostWaveWork);
  for_each_in_parallel(size_of(lanes_), size_of(lanes_), [&](Index k) {
    Lane& lane = *lanes_[k];
    while (const Work work = run_step(lane, wave)) {
      if (!lane.decode.solution().empty()) work_left = 0;
      if ((work_left -= work) <= 0 || !wave.fork().remains()) break;
    }
  });
}

Work Decoder::run_step(Lane& lane, const Budget& wave) {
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

std::vector<double> Decoder::take_any_solution() {
  for (Log& log : logs_) {
    if (!log.solution.empty()) return std::exchange(log.solution, {});
  }
  return {};
}

}  // namespace foothold::heuristics::brkga
