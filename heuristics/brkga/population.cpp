#include "brkga/population.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "search/integer_columns.hpp"

namespace foothold::heuristics::brkga {
namespace {

// The decodes of the first generation have the streams from 0 up.
constexpr std::uint64_t kBreedingStream = std::uint64_t{1} << 32U;

// A random value far from the relaxation's says nothing about a wide or unbounded integer.
constexpr double kKeyReach = 10;

Index share_of(double share, Index count) { return static_cast<Index>(std::lround(share * count)); }

}  // namespace

std::vector<Gene> genes_of(const mip::Model& model, std::span<const double> center) {
  std::vector<Gene> genes;
  for (const Column j : decisive_integers(model)) {
    const double lower = model.relaxation.column_lower[j];
    const double upper = model.relaxation.column_upper[j];
    genes.push_back(
        {j, std::max(lower, center[j] - kKeyReach), std::min(upper, center[j] + kKeyReach)});
  }
  return genes;
}

Population::Population(std::span<const Gene> genes, std::vector<Individual> seeds,
                       const BrkgaOptions& options, std::uint64_t seed)
    : genes_(genes),
      elite_share_(options.elite_share),
      mutant_share_(options.mutant_share),
      inheritance_(options.inheritance),
      random_(seed, kBreedingStream),
      decoding_seed_(seed),  // So the first decode sets out as the propagation pump does.
      individuals_(std::move(seeds)) {
  const Index size = std::min(options.population, options.first_population);
  while (size_of(individuals_) < size) individuals_.push_back(mutant());
  individuals_.resize(std::min(size_of(individuals_), options.population));
}

Index Population::elite_count() const {
  return std::clamp(share_of(elite_share_, size_of(individuals_)), 1, size_of(individuals_) - 1);
}

void Population::rank() { std::ranges::stable_sort(individuals_, {}, &Individual::fitness); }

void Population::breed(Index size) {
  size = std::max(size, size_of(individuals_));
  survivors_ = elite_count();
  std::vector<Individual> next(size - survivors_);
  const Index offspring_count = size_of(next) - share_of(mutant_share_, size);
  for (Index k = 0; k < size_of(next); ++k) next[k] = k < offspring_count ? offspring() : mutant();
  individuals_.resize(size);
  std::move(next.begin(), next.end(), individuals_.begin() + survivors_);
  decoding_seed_ = random_.bits();
  ++generation_;
}

Index Population::admit(std::span<const std::vector<double>> immigrants) {
  const Index room = (size_of(newcomers()) + 1) / 2;
  const auto is_number = [](double key) { return !std::isnan(key); };
  Index count = 0;
  for (const std::vector<double>& keys : immigrants) {
    if (count == room) break;
    if (keys.size() != genes_.size() || !std::ranges::all_of(keys, is_number)) continue;
    Individual& place = individuals_[size_of(individuals_) - ++count];
    place = {.keys = keys};
    for (Index k = 0; k < size_of(genes_); ++k) {
      place.keys[k] = std::min(std::max(keys[k], genes_[k].lowest), genes_[k].highest);
    }
  }
  return count;
}

Individual Population::mutant() {
  Individual mutant;
  mutant.keys.reserve(genes_.size());
  for (const Gene& gene : genes_) mutant.keys.push_back(random_.uniform(gene.lowest, gene.highest));
  return mutant;
}

Individual Population::offspring() {
  const Individual& elite = individuals_[random_.below(survivors_)];
  const Individual& other = individuals_[random_.between(survivors_, size_of(individuals_) - 1)];
  Individual child{.keys = elite.keys, .basis = elite.basis};
  for (Index k = 0; k < size_of(genes_); ++k) {
    if (!random_.chance(inheritance_)) child.keys[k] = other.keys[k];
  }
  return child;
}

std::vector<Individual> fittest_of(std::span<const Individual> individuals, Index count) {
  std::vector<Individual> fittest(individuals.begin(), individuals.end());
  std::ranges::stable_sort(fittest, {}, &Individual::fitness);
  fittest.resize(std::min(size_of(fittest), count));
  return fittest;
}

std::vector<Vote> count_votes(const mip::Model& model, std::span<const Gene> genes,
                              std::span<const Individual> voters) {
  std::vector<Vote> votes;
  std::vector<double> values;
  for (Index k = 0; k < size_of(genes); ++k) {
    values.clear();
    for (const Individual& voter : voters) {
      if (!voter.rounding.empty()) values.push_back(voter.rounding[k]);
    }
    if (values.empty()) break;
    std::ranges::sort(values);
    const auto share = [&](double value) {
      const auto [first, last] = std::equal_range(values.begin(), values.end(), value);
      return static_cast<double>(last - first) / size_of(values);
    };
    const Column j = genes[k].column;
    Vote vote{.column = j,
              .value = 0,
              .agreement = 0,
              .at_lower = share(model.relaxation.column_lower[j]),
              .at_upper = share(model.relaxation.column_upper[j])};
    for (auto at = values.begin(); at != values.end();
         at = std::upper_bound(at, values.end(), *at)) {
      if (share(*at) <= vote.agreement) continue;
      vote.value = *at;
      vote.agreement = share(*at);
    }
    votes.push_back(vote);
  }
  return votes;
}

}  // namespace foothold::heuristics::brkga
