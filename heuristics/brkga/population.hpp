#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "brkga/brkga_options.hpp"
#include "foothold/mip/model.hpp"

namespace foothold::heuristics::brkga {

/// A decisive integer column, and the interval from which its random keys come.
struct Gene {
  Column column;
  double lowest;
  double highest;
};

/// The intervals are the bounds, cut down to the surroundings of `center` where they are wide.
[[nodiscard]] std::vector<Gene> genes_of(const mip::Model& model, std::span<const double> center);

/// A key is the value of its column itself. Crossover treats each key alone, so mapping them to
/// [0, 1] would change nothing.
struct Individual {
  std::vector<double> keys = {};      ///< v*, by gene.
  lp::Basis basis = {};               ///< Where its decode starts, then of v*. May be empty.
  std::vector<double> rounding = {};  ///< ṽ, by gene; empty unless a decode has succeeded.
  double fitness = kInfinity;         ///< Less is better.
  Index fractional_count = 0;
  bool is_thorough = false;  ///< Its decode solves each projection, and may take longer.
};

/// The individuals of a biased random-key genetic algorithm (Gonçalves and Resende 2011).
class Population {
 public:
  /// The seeds, filled up with mutants. The genes must outlive this.
  Population(std::span<const Gene> genes, std::vector<Individual> seeds,
             const BrkgaOptions& options, std::uint64_t seed);

  /// Those that this generation has to decode.
  [[nodiscard]] std::span<Individual> newcomers() {
    return std::span(individuals_).subspan(survivors_);
  }
  /// Seeds the random streams of this generation's decodes.
  [[nodiscard]] std::uint64_t decoding_seed() const { return decoding_seed_; }
  /// Sorts by fitness; of equals, the older comes first.
  void rank();
  /// After `rank`: keeps the elite, and replaces the others by mutants and offspring. The
  /// population grows to `size`, if it is smaller.
  void breed(Index size = 0);
  /// After `breed`: keys from another island replace the last newcomers, which are mutants first.
  /// They are cut down to the genes' intervals. Returns how many had the right shape and found
  /// room.
  Index admit(std::span<const std::vector<double>> immigrants);

  [[nodiscard]] std::span<const Individual> all() const { return individuals_; }
  [[nodiscard]] std::span<const Individual> elite() const { return all().first(elite_count()); }
  /// Counts from 1.
  [[nodiscard]] int generation() const { return generation_; }

 private:
  [[nodiscard]] Index elite_count() const;
  Individual mutant();
  Individual offspring();

  std::span<const Gene> genes_;
  double elite_share_;
  double mutant_share_;
  double inheritance_;
  Random random_;
  std::uint64_t decoding_seed_;
  std::vector<Individual> individuals_;
  Index survivors_ = 0;  // From the last generation; they come first.
  int generation_ = 1;
};

/// At most `count` of these individuals, the fittest first.
[[nodiscard]] std::vector<Individual> fittest_of(std::span<const Individual> individuals,
                                                 Index count);

/// What the roundings of some individuals say about one column: the histogram h of the paper.
struct Vote {
  Column column;
  double value;      ///< The most common one; of equals, the least.
  double agreement;  ///< The share of the roundings that have it.
  double at_lower;   ///< The share at the column's lower bound: the zeros of a binary.
  double at_upper;
};

/// One vote for each gene, or none if no individual has a rounding.
[[nodiscard]] std::vector<Vote> count_votes(const mip::Model& model, std::span<const Gene> genes,
                                            std::span<const Individual> voters);

}  // namespace foothold::heuristics::brkga
