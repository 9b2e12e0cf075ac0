#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "brkga/population.hpp"
#include "model/exact_point.hpp"
#include "pump/pump.hpp"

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
  void start(Individual& individual, bool binaries_first, Random random, Budget& budget);
  void run(Budget& budget);

  /// Also before the first `start`.
  [[nodiscard]] bool finished() const { return finished_; }
  /// An exact one, or empty.
  [[nodiscard]] const std::vector<double>& solution() const { return solution_; }
  /// Since `start`.
  [[nodiscard]] std::int64_t iterations() const {
    return pump_->iterations() + completer_->iterations();
  }

 private:
  void pump_from_start(std::span<const Column> columns);
  /// False if the decode should end.
  bool judge_round(Budget& budget);
  void record(std::span<const double> point, std::span<const double> target);
  bool accept(std::span<const double> point, Budget& budget);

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
