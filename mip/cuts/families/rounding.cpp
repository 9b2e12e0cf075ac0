#include "cuts/families/rounding.hpp"

#include <algorithm>
#include <cmath>

#include "base/work_costs.hpp"
#include "cuts/pool/cut.hpp"

namespace foothold::mip {
namespace {

// Rounding multiplies errors by 1/(1 − f), and gives a faint cut for small f.
constexpr double kMinFraction = 0.005;
// Beyond this, capacity/δ has too few digits after the point.
constexpr double kMaxQuotient = 1e8;
constexpr Index kMaxDivisors = 8;
constexpr Index kMaxComplements = 20;
// Divisors and efficacies closer than this, relatively, count as equal.
constexpr double kSameValue = 1e-6;

/// The function F for one divisor, multiplied by δ(1 − f) so that s keeps the factor 1.
class RoundingFunction {
 public:
  RoundingFunction(double capacity, double divisor)
      : divisor_(divisor),
        quotient_(std::floor(capacity / divisor)),
        remainder_(capacity - quotient_ * divisor),
        step_(divisor - remainder_) {}

  [[nodiscard]] bool is_safe() const {
    return std::min(remainder_, step_) >= kMinFraction * divisor_ &&
           std::abs(quotient_) <= kMaxQuotient;
  }
  [[nodiscard]] double bound() const { return quotient_ * step_; }
  /// From the next multiple of the divisor, so that a small negative weight is not rounded away.
  [[nodiscard]] double operator()(double weight) const {
    const double whole = std::floor(weight / divisor_);
    return std::max(whole * step_, (whole + 1) * step_ + std::fma(-(whole + 1), divisor_, weight));
  }

 private:
  double divisor_;
  double quotient_;
  double remainder_;
  double step_;
};

}  // namespace

bool MixedIntegerRounding::separate(const MixedKnapsack& knapsack, KnapsackCut& cut,
                                    Budget& budget) {
  load(knapsack);
  list_divisors();
  for (const double divisor : divisors_) improves(knapsack, divisor);
  if (best_divisor_ > 0) {
    const double first_choice = best_divisor_;
    for (const double parts : {2, 4, 8}) improves(knapsack, first_choice / parts);
    for (Index k = 0; k < std::min(size_of(positive_), kMaxComplements); ++k) {
      Term& term = positive_[k];
      if (std::isinf(knapsack.items[term.item].range)) continue;
      const double capacity = capacity_;
      complement(knapsack, term);
      if (improves(knapsack, best_divisor_)) continue;
      complement(knapsack, term);
      capacity_ = capacity;
    }
    write(knapsack, cut);
  }
  budget.spend(work_);
  return best_divisor_ > 0;
}

void MixedIntegerRounding::load(const MixedKnapsack& knapsack) {
  positive_.clear();
  resting_weights_.clear();
  for (Index k = 0; k < size_of(knapsack.items); ++k) {
    const MixedKnapsack::Item& item = knapsack.items[k];
    if (item.value > kIntegralityTolerance) {
      positive_.push_back({k, item.weight, item.value, false});
    } else if (item.weight < 0) {
      resting_weights_.push_back(item.weight);
    }
  }
  std::sort(positive_.begin(), positive_.end(), [](const Term& a, const Term& b) {
    return a.value != b.value ? a.value > b.value : a.item < b.item;
  });
  capacity_ = knapsack.capacity;
  best_divisor_ = 0;
  best_efficacy_ = kMinEfficacy;
  work_ = 20 + 3 * size_of(knapsack.items) + 10 * size_of(positive_);
}

void MixedIntegerRounding::list_divisors() {
  divisors_.clear();
  const auto add = [&](double divisor) {
    const auto same = [&](double other) { return std::abs(other - divisor) <= kSameValue * other; };
    if (std::none_of(divisors_.begin(), divisors_.end(), same)) divisors_.push_back(divisor);
  };
  double largest = 0;
  for (const Term& term : positive_) {
    if (size_of(divisors_) < kMaxDivisors) add(std::abs(term.weight));
    largest = std::max(largest, std::abs(term.weight));
  }
  add(1);
  add(largest + 1);
}

void MixedIntegerRounding::complement(const MixedKnapsack& knapsack, Term& term) {
  const double range = knapsack.items[term.item].range;
  capacity_ -= term.weight * range;
  term = {term.item, -term.weight, range - term.value, !term.complemented};
}

bool MixedIntegerRounding::improves(const MixedKnapsack& knapsack, double divisor) {
  const RoundingFunction rounded(capacity_, divisor);
  work_ += work::kVisit;
  if (!rounded.is_safe()) return false;
  double violation = -rounded.bound() - knapsack.slack_value;
  double squared_norm = knapsack.slack_squared_norm;
  for (const Term& term : positive_) {
    const double coefficient = rounded(term.weight);
    violation += coefficient * term.value;
    squared_norm += coefficient * coefficient;
  }
  work_ += work::kScatter * size_of(positive_);
  const double to_beat = best_efficacy_ * (1 + kSameValue);
  if (violation <= to_beat * std::sqrt(squared_norm)) return false;
  for (const double weight : resting_weights_) squared_norm += std::pow(rounded(weight), 2);
  work_ += work::kScatter * size_of(resting_weights_);
  if (squared_norm == 0 || violation <= to_beat * std::sqrt(squared_norm)) return false;
  best_efficacy_ = violation / std::sqrt(squared_norm);
  best_divisor_ = divisor;
  return true;
}

void MixedIntegerRounding::write(const MixedKnapsack& knapsack, KnapsackCut& cut) const {
  GuardedSum capacity(knapsack.capacity);
  for (const Term& term : positive_) {
    if (term.complemented) capacity.add(term.weight * knapsack.items[term.item].range);
  }
  const RoundingFunction rounded(capacity.upper(), best_divisor_);
  cut.coefficients.clear();
  for (const auto& item : knapsack.items) cut.coefficients.push_back(rounded(item.weight));
  GuardedSum bound(rounded.bound());
  for (const Term& term : positive_) {
    if (!term.complemented) continue;
    cut.coefficients[term.item] = -rounded(term.weight);
    bound.add(cut.coefficients[term.item] * knapsack.items[term.item].range);
  }
  cut.bound = bound.upper();
  cut.slack_factor = 1;
}

}  // namespace foothold::mip
