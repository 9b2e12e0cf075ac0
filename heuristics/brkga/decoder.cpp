#include "brkga/decoder.hpp"

#include <cmath>
#include <limits>
#include <optional>
#include <utility>

#include "base/parallel.hpp"
#include "model/exact_point.hpp"
#include "model/tolerances.hpp"
#include "pump/pump_options.hpp"
#include "search/solution_pool.hpp"

namespace foothold::heuristics::brkga {
namespace {

// Enough decodes to keep the paper's 12 threads busy; each holds a copy of the simplex method.
constexpr Index kWaveWidth = 16;
// About 2 ms: long against waking a thread, and a whole wave is about one turn of a heuristic.
constexpr Work kWorkPerWave = 1'000'000;
// Copying the simplex method and the domain, for each row and column.
constexpr Work kSetupWork = 30;
// A distance must fall by more than the noise of an LP solve to count as smaller.
constexpr double kLeastGain = 1e-6;

PumpParts decoder_parts(const Problem& problem, const BrkgaOptions& options) {
  PumpParts parts = make_parts(problem, {.rounding = PumpOptions::RoundingKind::propagation,
                                         .threshold = PumpOptions::ThresholdKind::fixed,
                                         .objective_share = options.objective_share,
                                         .flips = options.flips,
                                         .restart_noise = options.restart_noise});
  if (!options.perturbation) {
    parts.flip = nullptr;
    parts.restart = nullptr;
  }
  return parts;
}

}  // namespace

class Decoder::Decode {
 public:
  Decode(const Decoder& decoder, Index newcomer)
      : shared_(decoder),
        individual_(decoder.newcomers_[newcomer]),
        random_(decoder.seed_, newcomer),
        completer_(decoder.problem_.model()) {}

  void run(Budget& budget) {
    if (!pump_) start(budget);
    while (!finished_ && budget.remains()) {
      const Pump::Step step = pump_->step(budget);
      if (step == Pump::Step::interrupted) return;
      if (step == Pump::Step::solved) record(solution_, solution_, 0);
      finished_ = step != Pump::Step::projected || !judge_round(budget);
    }
  }

  [[nodiscard]] bool finished() const { return finished_; }
  [[nodiscard]] const std::vector<double>& solution() const { return solution_; }
  [[nodiscard]] std::int64_t iterations() const {
    return (pump_ ? pump_->iterations() : 0) + completer_.iterations();
  }

 private:
  void start(Budget& budget) {
    const mip::Model& model = shared_.problem_.model();
    budget.spend(kSetupWork * (model.row_count() + model.column_count()) +
                 model.relaxation.columns.nonzeros());
    pump_.emplace(
        shared_.problem_, shared_.relaxation_, decoder_parts(shared_.problem_, shared_.options_),
        [this](std::span<const double> point, Budget& slice) { return accept(point, slice); },
        random_);
    if (!individual_.basis.columns.empty()) pump_->set_basis(individual_.basis);
    std::vector<double> point = shared_.vertex_;
    for (Index k = 0; k < size_of(shared_.columns_); ++k) {
      point[shared_.columns_[k]] = individual_.keys[k];
    }
    pump_->start(shared_.columns_, point, std::numeric_limits<int>::max());
  }

  /// False if the decode should end.
  bool judge_round(Budget& budget) {
    ++stalled_rounds_;
    if (pump_->distance() < best_distance_ - kLeastGain) {
      best_distance_ = pump_->distance();
      stalled_rounds_ = 0;
      record(pump_->point(), pump_->target(), best_distance_);
      budget.spend(4 * Work{size_of(pump_->point())});
    }
    // While the objective fades, the same target can have another projection.
    if (!shared_.options_.perturbation && shared_.options_.objective_share == 0) {
      const History::Key key = History::key(shared_.columns_, pump_->target(), 0);
      if (history_.find(key) != History::Visit::first) return false;
      history_.add(key);
    }
    return stalled_rounds_ < shared_.options_.decoder_patience;
  }

  void record(std::span<const double> point, std::span<const double> target, double distance) {
    individual_.basis = pump_->basis();
    individual_.keys.clear();
    individual_.rounding.clear();
    individual_.fractional_count = 0;
    double fractionality = 0;
    for (const Column j : shared_.columns_) {
      individual_.keys.push_back(point[j]);
      individual_.rounding.push_back(target[j]);
      if (mip::is_integral(point[j])) continue;
      ++individual_.fractional_count;
      fractionality += std::abs(point[j] - std::rint(point[j]));
    }
    using Fitness = BrkgaOptions::Fitness;
    switch (shared_.options_.fitness) {
      case Fitness::fractional_count: individual_.fitness = individual_.fractional_count; break;
      case Fitness::fractionality: individual_.fitness = fractionality; break;
      case Fitness::distance: individual_.fitness = distance; break;
    }
  }

  bool accept(std::span<const double> point, Budget& budget) {
    std::vector<double> exact(point.begin(), point.end());
    Budget allowance = completion_budget(budget);
    if (!mip::is_exact(completer_.make_exact(exact, allowance))) return false;
    solution_ = std::move(exact);
    return true;
  }

  const Decoder& shared_;
  Individual& individual_;
  Random random_;
  mip::PointCompleter completer_;
  std::optional<Pump> pump_;
  History history_;
  double best_distance_ = kInfinity;
  int stalled_rounds_ = 0;
  bool finished_ = false;
  std::vector<double> solution_;
};

Decoder::Decoder(const Problem& problem, const lp::Simplex& relaxation, std::span<const Gene> genes,
                 const BrkgaOptions& options, Population& population)
    : problem_(problem),
      relaxation_(relaxation),
      options_(options),
      vertex_(relaxation.values().begin(), relaxation.values().end()),
      newcomers_(population.newcomers()),
      seed_(population.decoding_seed()) {
  for (const Gene& gene : genes) columns_.push_back(gene.column);
}

Decoder::~Decoder() = default;

std::vector<std::vector<double>> Decoder::advance(int threads, Budget& budget) {
  while (size_of(running_) < kWaveWidth && next_ < size_of(newcomers_)) {
    running_.push_back(std::make_unique<Decode>(*this, next_++));
  }
  const Budget wave = budget.overdraft(kWorkPerWave);
  std::vector<Work> spent(running_.size());
  for_each_in_parallel(size_of(running_), threads, [&](Index k) {
    Budget own = wave.fork();
    running_[k]->run(own);
    spent[k] = own.spent();
  });
  for (const Work work : spent) budget.spend(work);

  std::vector<std::vector<double>> solutions;
  for (const auto& decode : running_) {
    if (decode->finished()) past_iterations_ += decode->iterations();
    if (!decode->solution().empty()) solutions.push_back(decode->solution());
  }
  std::erase_if(running_, [](const auto& decode) { return decode->finished(); });
  return solutions;
}

std::int64_t Decoder::iterations() const {
  std::int64_t total = past_iterations_;
  for (const auto& decode : running_) total += decode->iterations();
  return total;
}

}  // namespace foothold::heuristics::brkga
