#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "brkga/block_fixing.hpp"
#include "brkga/brkga_options.hpp"
#include "brkga/decoder.hpp"
#include "brkga/neighbourhood.hpp"
#include "brkga/population.hpp"
#include "brkga/seeding.hpp"
#include "model/exact_point.hpp"
#include "search/heuristic.hpp"
#include "tree/sub_mip.hpp"

namespace foothold::heuristics {

/// Algorithm 1 of Andrade, Ahmed, Nemhauser and Shao (2017): a genetic algorithm evolves starting
/// points for the pump, and the values on which its elite agrees are fixed for sub-MIPs. It ends at
/// its first solution, whose continuous columns then get their best values.
class Brkga final : public Heuristic {
 public:
  Brkga(const Context& context, const BrkgaOptions& options);

  Progress run(Budget& budget) override;
  [[nodiscard]] std::int64_t iterations() const override;

 private:
  enum class Stage : std::uint8_t {
    relaxation,
    seeding,
    decoding,
    local_search,
    wider_search,
    fixing,
    fixed_search,
    completion,
    done,
  };

  void solve_relaxation(Budget& budget);
  void seed(Budget& budget);
  void decode(Budget& budget);
  void tell_fitness();
  void search_early(Budget& budget);
  void rank(Budget& budget);
  /// Counts the votes. False if no search is due.
  bool begin_local_search(std::span<const brkga::Individual> elite, Budget& budget);
  void search_locally(Budget& budget);
  void begin_fixing();
  void fix(Budget& budget);
  void search_fixed(Budget& budget);
  void end_fixing(bool succeeded);
  void next_generation();
  [[nodiscard]] Index affordable_size() const;
  void raise_effort();
  void trade_elites(Migration& migration);
  void complete(Budget& budget);

  void begin_tree(const SparseVector& fixings, double work, Budget& budget);
  /// Empty while the tree has work left, and once it has moved on to another stage.
  std::optional<mip::TreeStatus> run_tree(Budget& budget);
  void remember(brkga::NoGood cut);
  bool accept(std::span<const double> point, Budget& budget);
  [[nodiscard]] const lp::Simplex& root() const { return context_.relaxation.simplex(); }

  Context context_;
  BrkgaOptions options_;  // Its limits grow with the generations.
  const mip::Model& model_;
  Stage stage_ = Stage::relaxation;
  std::int64_t past_iterations_ = 0;

  std::vector<brkga::Gene> genes_;
  std::optional<brkga::Seeding> seeding_;
  std::optional<brkga::Population> population_;
  double best_fitness_ = kInfinity;
  int last_gain_ = 0;  // A generation.
  double effort_ = 1;
  Work decoding_work_ = 0;  // Of this generation.
  bool has_had_immigrants_ = false;
  std::vector<brkga::Vote> votes_;
  double next_early_search_;  // In work of decoding.

  double fixing_share_;
  std::optional<brkga::BlockFixing> fixing_;
  std::optional<Problem> fixed_problem_;  // While the decodes work under `fixing_`.
  std::optional<brkga::Decoder> decoder_;

  std::optional<brkga::Neighbourhood> neighbourhood_;
  std::vector<brkga::NoGood> cuts_;  // Oldest first. They hold for every solution of the model.
  mip::SubMip search_;
  bool tree_is_whole_ = false;  // It has neither fixings nor cuts.

  mip::PointCompleter completer_;
  std::vector<double> solution_;
};

}  // namespace foothold::heuristics
