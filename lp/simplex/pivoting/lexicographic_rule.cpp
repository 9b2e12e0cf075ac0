#include "simplex/pivoting/lexicographic_rule.hpp"

#include <algorithm>
#include <bit>

namespace foothold::lp {
namespace {

using Tie = LexicographicRule::Tie;

// A smaller share of the largest pivot would cost the basis too many digits.
constexpr double kTiedPivotShare = 1e-3;

double least_rate(std::span<const Tie> ties) {
  return kTiedPivotShare * std::ranges::max_element(ties, {}, &Tie::rate)->rate;
}

}  // namespace

double& LexicographicRule::gap(Variable v, Random& random) {
  if (v >= size_of(gaps_)) gaps_.resize(v + 1);
  if (gaps_[v] == 0) {
    gaps_[v] = random.uniform(1, 2);
    drawn_.push_back(v);
  }
  return gaps_[v];
}

Variable LexicographicRule::choose(std::span<const Tie> ties, Random& random) {
  const double least = least_rate(ties);
  Variable choice = kNone;
  step_ = kInfinity;
  for (const auto [v, rate] : ties) {
    if (rate < least) continue;
    double& width = gap(v, random);
    // It was passed over for its tiny pivot, or its slack was not zero then.
    if (width < 0) width = random.uniform(1, 2);
    if (width / rate >= step_) continue;
    step_ = width / rate;
    choice = v;
  }
  return choice;
}

void LexicographicRule::stay(Variable entering, Variable leaving) {
  basis_hash_ += mix_bits(entering + 1) - mix_bits(leaving + 1);
  has_cycled_ |= basis_hash_ == kept_hash_;
  if (std::has_single_bit(++stays_)) kept_hash_ = basis_hash_;
}

void LexicographicRule::leave_vertex() {
  for (const Variable v : drawn_) gaps_[v] = 0;
  drawn_.clear();
  basis_hash_ = kept_hash_ = stays_ = 0;
  has_cycled_ = false;
}

Variable first_of(std::span<const Tie> ties) {
  const double least = least_rate(ties);
  Variable first = kNone;
  for (const auto [v, rate] : ties) {
    if (rate >= least && (first == kNone || v < first)) first = v;
  }
  return first;
}

}  // namespace foothold::lp
