#include "knowledge/pseudocosts.hpp"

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

Pseudocosts::Record& Pseudocosts::own(SignedColumn z) {
  if (z >= size_of(places_)) places_.resize(z + 1, kNone);
  if (places_[z] != kNone) return records_[places_[z]];
  places_[z] = size_of(records_);
  return records_.emplace_back();
}

void Pseudocosts::record(SignedColumn z, double gain_per_unit) {
  const double gain = std::max(gain_per_unit, 0.0);
  own(z).add(gain);
  overall_.add(gain);
}

double Pseudocosts::cost(SignedColumn z) const {
  const Record record = (*this)[z];
  return record.gains > 0 ? record.mean : overall_.gains > 0 ? overall_.mean : 1;
}

int Pseudocosts::reliability(Column column) const {
  return std::min((*this)[signed_column(column, false)].gains,
                  (*this)[signed_column(column, true)].gains);
}

double Pseudocosts::score(Column column, double down_gain, double up_gain) const {
  const double unit = std::max(overall_.mean, kLeastMeanGain);
  const auto relative = [&](double gain) { return std::max(gain / unit, kLeastGainShare); };
  const auto dead_end_rate = [&](bool is_down) {
    const Record record = (*this)[signed_column(column, is_down)];
    return record.dead_ends / (1.0 + record.observations());
  };
  return squash(relative(down_gain) * relative(up_gain)) +
         kDeadEndWeight * dead_end_rate(true) * dead_end_rate(false);
}

void Pseudocosts::copy_column(const Pseudocosts& source, Column from, Column to) {
  for (const bool is_down : {false, true}) {
    const Record record = source[signed_column(from, is_down)];
    const SignedColumn z = signed_column(to, is_down);
    if (record.observations() > (*this)[z].observations()) own(z) = record;
  }
}

void Pseudocosts::inherit(const Pseudocosts& parent, std::span<const Column> origins) {
  if (parent.observations() > observations()) overall_ = parent.overall_;
  for (Column j = 0; j < size_of(origins); ++j) copy_column(parent, origins[j], j);
}

void Pseudocosts::bequeath(Pseudocosts& parent, std::span<const Column> origins) const {
  if (observations() > parent.observations()) parent.overall_ = overall_;
  for (Column j = 0; j < size_of(origins); ++j) parent.copy_column(*this, j, origins[j]);
}

}  // namespace foothold::mip
