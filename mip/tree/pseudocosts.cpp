#include "tree/pseudocosts.hpp"

#include <algorithm>

namespace foothold::mip {
namespace {

/// A gain counts as at least this share of the mean, so that a product with a zero still ranks.
constexpr double kLeastGainShare = 1e-6;
constexpr double kLeastMeanGain = 1e-6;
constexpr double kDeadEndWeight = 1e-2;

/// Maps [0, ∞) onto [0, 1), so that measures in different units can be added.
double squash(double value) { return value / (1 + value); }

}  // namespace

void Pseudocosts::record(Column column, Direction direction, double gain_per_unit) {
  const double gain = std::max(gain_per_unit, 0.0);
  records_[slot(column, direction)].add(gain);
  overall_.add(gain);
}

void Pseudocosts::record_dead_end(Column column, Direction direction) {
  ++records_[slot(column, direction)].dead_ends;
}

double Pseudocosts::cost(Column column, Direction direction) const {
  const Record& own = records_[slot(column, direction)];
  return own.gains > 0 ? own.mean : overall_.gains > 0 ? overall_.mean : 1;
}

int Pseudocosts::reliability(Column column) const {
  return std::min(records_[slot(column, Direction::down)].gains,
                  records_[slot(column, Direction::up)].gains);
}

double Pseudocosts::score(Column column, double down_gain, double up_gain) const {
  const double unit = std::max(overall_.mean, kLeastMeanGain);
  const auto relative = [&](double gain) { return std::max(gain / unit, kLeastGainShare); };
  const auto dead_end_rate = [&](Direction direction) {
    const Record& own = records_[slot(column, direction)];
    return own.dead_ends / (1.0 + own.gains + own.dead_ends);
  };
  return squash(relative(down_gain) * relative(up_gain)) +
         kDeadEndWeight * dead_end_rate(Direction::down) * dead_end_rate(Direction::up);
}

Pseudocosts Pseudocosts::for_columns(std::span<const Column> origins) const {
  Pseudocosts derived(size_of(origins));
  derived.overall_ = overall_;
  for (Column column = 0; column < size_of(origins); ++column) {
    if (origins[column] == kNone) continue;
    std::copy_n(&records_[2 * origins[column]], 2, &derived.records_[2 * column]);
  }
  return derived;
}

void Pseudocosts::update_from(const Pseudocosts& derived, std::span<const Column> origins) {
  overall_ = derived.overall_;
  for (Column column = 0; column < size_of(origins); ++column) {
    if (origins[column] == kNone) continue;
    std::copy_n(&derived.records_[2 * column], 2, &records_[2 * origins[column]]);
  }
}

}  // namespace foothold::mip
