#pragma once

#include <cmath>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "base/work_costs.hpp"
#include "brkga/population.hpp"
#include "model/tolerances.hpp"
#include "pump/completion.hpp"
#include "pump/pump_options.hpp"

namespace foothold::heuristics::brkga {

/// Algorithm 2 for one individual after another: runs the propagation pump from its keys, and takes
/// the projection that came nearest to its rounding. Only memory carries over to the next one.
class Decode {
 public:
  /// What all threads read. All of it must outlive them.
  struct Setting {
    const Problem& problem;
    const lp::Simplex& relaxation;
    const BrkgaOptions& options;
    std::vector<Column> columns = {};   ///< By gene.
    std::vector<Column> binaries = {};  ///< Those of them that have two values.
    std::vector<double> vertex = {};    ///< The relaxation's, for the columns that have no key.
    Work relaxation_work = 0;
  };

  explicit Decode(const Setting& setting) : setting_(setting) {}
  Decode(const Decode&) = delete;
  Decode& operator=(const Decode&) = delete;

  /// The individual is changed in place, and must stay until the decode has finished. With
  /// `binaries_first`, general integers join only once the binaries are integral.
  void start(Individual& individual, bool binaries_first, Random random, Budget& budget) {
    individual_ = &individual;
    const mip::Model& model = setting_.problem.model();
    // For copying the simplex method and the domain.
    budget.spend((work::kBuild + work::kVisit) * (model.row_count() + model.column_count()) +
                 model.relaxation.columns.nonzeros());
    PumpParts parts = decoder_parts(setting_.problem, setting_.options);
    if (pump_) {
      pump_->renew(setting_.relaxation, std::move(parts), random);
    } else {
      pump_.emplace(setting_.problem, setting_.relaxation, std::move(parts),
                    std::bind_front(&Decode::accept, this), random);
    }
    work_left_ =
        std::max(static_cast<Work>(setting_.options.decode_work), setting_.relaxation_work);
    if (individual.is_thorough) {
      work_left_ = kThoroughDecodes * std::min(work_left_, kUnlimitedWork / kThoroughDecodes);
    } else {
      pump_->limit_pivots(
          std::max<std::int64_t>(setting_.options.projection_pivots,
                                 setting_.relaxation.iterations() / kRoughProjections));
    }
    if (!individual.basis.columns.empty()) pump_->set_basis(individual.basis);
    start_ = setting_.vertex;
    for (Index k = 0; k < size_of(setting_.columns); ++k) {
      start_[setting_.columns[k]] = individual.keys[k];
    }
    pump_from_start(binaries_first && !setting_.binaries.empty() ? setting_.binaries
                                                                 : setting_.columns);
    completer_.emplace(model);
    solution_.clear();
    finished_ = false;
  }

  void run(Budget& budget) {
    while (!finished_ && budget.remains()) {
      const Work before = budget.spent();
      const Pump::Step step = pump_->step(budget);
      work_left_ -= budget.spent() - before;
      if (step == Pump::Step::interrupted) return;
      if (step == Pump::Step::solved) record(solution_, solution_);
      finished_ = step != Pump::Step::projected || !judge_round(budget);
    }
  }

  /// Also before the first `start`.
  [[nodiscard]] bool finished() const { return finished_; }
  /// An exact one, or empty.
  [[nodiscard]] const std::vector<double>& solution() const { return solution_; }
  /// Since `start`.
  [[nodiscard]] std::int64_t iterations() const {
    return pump_->iterations() + completer_->iterations();
  }

 private:
  // A thorough decode may take the work of this many others.
  static constexpr Work kThoroughDecodes = 10;
  // This many rough projections may take the pivots of the relaxation.
  static constexpr std::int64_t kRoughProjections = 2;
  // A distance must fall by more than the noise of an LP solve to count as smaller.
  static constexpr double kLeastApproach = 1e-6;

  static PumpParts decoder_parts(const Problem& problem, const BrkgaOptions& options) {
    using Kind = PumpOptions::ThresholdKind;
    PumpParts parts =
        make_parts(problem, {.rounding = PumpOptions::RoundingKind::propagation,
                             .threshold = options.perturbation ? Kind::random : Kind::fixed,
                             .objective_share = options.objective_share,
                             .flips = options.flips,
                             .restart_noise = options.restart_noise});
    if (!options.perturbation) {
      parts.flip = nullptr;
      parts.restart = nullptr;
    }
    return parts;
  }

  void pump_from_start(std::span<const Column> columns) {
    pumped_ = columns;
    pump_->start(columns, start_, std::numeric_limits<int>::max());
    history_.clear();
    best_distance_ = kInfinity;
    stalled_rounds_ = 0;
  }

  /// False if the decode should end.
  bool judge_round(Budget& budget) {
    ++stalled_rounds_;
    if (pump_->distance() < best_distance_ - kLeastApproach) {
      best_distance_ = pump_->distance();
      stalled_rounds_ = 0;
      record(pump_->point(), pump_->target());
      budget.spend(work::kScatter * size_of(pump_->point()));
    }
    if (pump_->is_integral() && pumped_.size() < setting_.columns.size()) {
      start_.assign(pump_->point().begin(), pump_->point().end());
      pump_from_start(setting_.columns);
      return true;
    }
    // While the objective fades, the same target can have another projection.
    if (!setting_.options.perturbation && setting_.options.objective_share == 0) {
      const History::Key key = History::key(pumped_, pump_->target(), 0);
      if (history_.find(key) != History::Visit::first) return false;
      history_.add(key);
    }
    return stalled_rounds_ < setting_.options.decoder_patience && work_left_ > 0;
  }

  void record(std::span<const double> point, std::span<const double> target) {
    individual_->basis = pump_->basis();
    individual_->keys.clear();
    individual_->rounding.clear();
    individual_->fractional_count = 0;
    double fractionality = 0;
    double distance = 0;
    for (const Column j : setting_.columns) {
      individual_->keys.push_back(point[j]);
      individual_->rounding.push_back(target[j]);
      distance += std::abs(point[j] - target[j]);
      if (mip::is_integral(point[j])) continue;
      ++individual_->fractional_count;
      fractionality += std::abs(point[j] - std::rint(point[j]));
    }
    using Fitness = BrkgaOptions::Fitness;
    switch (setting_.options.fitness) {
      case Fitness::fractional_count: individual_->fitness = individual_->fractional_count; break;
      case Fitness::fractionality: individual_->fitness = fractionality; break;
      case Fitness::distance: individual_->fitness = distance; break;
    }
  }

  bool accept(std::span<const double> point, Budget& budget) {
    std::optional<std::vector<double>> exact = made_exact(*completer_, point, budget);
    if (exact) solution_ = std::move(*exact);
    return exact.has_value();
  }

  const Setting& setting_;
  Individual* individual_ = nullptr;
  std::optional<Pump> pump_;
  std::optional<mip::PointCompleter> completer_;
  std::span<const Column> pumped_;
  History history_;
  double best_distance_ = kInfinity;
  int stalled_rounds_ = 0;
  Work work_left_ = 0;
  bool finished_ = true;
  std::vector<double> start_;
  std::vector<double> solution_;
};

}  // namespace foothold::heuristics::brkga
