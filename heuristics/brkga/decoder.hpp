#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "brkga/population.hpp"
#include "foothold/lp/simplex.hpp"
#include "search/problem.hpp"

namespace foothold::heuristics::brkga {

/// Algorithm 2 for the newcomers of one generation: each runs the propagation pump from its keys,
/// and takes the projection that came nearest to its rounding.
///
/// The decodes advance in waves. In a wave, a fixed number of them get a fixed amount of work each.
/// A decode owns all that it changes, so neither the threads nor the caller's slices affect it.
class Decoder {
 public:
  /// `relaxation` holds the problem's LP. All that is passed by reference must outlive this.
  Decoder(const Problem& problem, const lp::Simplex& relaxation, std::span<const Gene> genes,
          const BrkgaOptions& options, Population& population);
  ~Decoder();

  /// Runs one wave, which may overdraw the budget. Returns the exact solutions that it found.
  std::vector<std::vector<double>> advance(int threads, Budget& budget);

  [[nodiscard]] bool finished() const { return running_.empty() && next_ == size_of(newcomers_); }
  [[nodiscard]] std::int64_t iterations() const;

 private:
  class Decode;

  const Problem& problem_;
  const lp::Simplex& relaxation_;
  const BrkgaOptions& options_;
  std::vector<Column> columns_;
  std::vector<double> vertex_;  // The relaxation's, for the columns that have no key.
  std::span<Individual> newcomers_;
  std::uint64_t seed_;
  Index next_ = 0;
  std::vector<std::unique_ptr<Decode>> running_;
  std::int64_t past_iterations_ = 0;
};

}  // namespace foothold::heuristics::brkga
