#include "local_branching/row_walk.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "base/work_costs.hpp"
#include "model/tolerances.hpp"
#include "search/index_set.hpp"

namespace foothold::heuristics {
namespace {

constexpr std::int64_t kFruitlessStepsPerRow = 100;
// Conflicting rows can push unbounded columns up for ever, until doubles cannot resolve the rows.
constexpr double kLargestValue = 1e9;
// Prices are 1 or more, so a smaller gain is the drift of their running sum.
constexpr double kLeastPriceGain = 1e-6;

// Annealing accepts one more violated row with odds that fall from about 1/5 to 1/1,000.
constexpr double kHot = 0.6;
constexpr double kCold = 0.14;
constexpr std::int64_t kStepsPerTemperature = 100;
// A sweep tries each column once, on average. However small the model, it uses up this much work.
constexpr double kWorkPerSweep = 2e5;
constexpr double kMostAnnealingWork = 1e10;

// A walk pays this many times the highest finite price for a row that must be kept.
constexpr double kKeptRowFactor = 3;

/// The prices in units of their mean, and finite.
std::vector<double> walking_prices(std::span<const double> prices) {
  double sum = 0;
  double count = 0;
  double highest = 0;
  for (const double price : prices) {
    if (price == kInfinity) continue;
    sum += price;
    ++count;
    highest = std::max(highest, price);
  }
  std::vector<double> result(prices.size(), 1.0);
  for (Row i = 0; i < size_of(prices) && count > 0; ++i) {
    result[i] = std::min(prices[i], kKeptRowFactor * highest) / (sum / count);
  }
  return result;
}

class RowWalk {
 public:
  RowWalk(const mip::Model& model, std::span<const double> prices, std::span<const double> start,
          Budget& budget)
      : model_(model),
        program_(model.relaxation),
        prices_(prices),
        budget_(budget),
        rows_(program_.columns.transposed(model.row_count())),
        point_(start.begin(), start.end()),
        best_(point_),
        activities_(program_.activities(start)),
        steps_(walking_prices(prices)),
        weights_(steps_),
        violated_(model.row_count()) {
    for (Row i = 0; i < model.row_count(); ++i) update_list(i);
    least_ = cost_;
    budget.spend(work::kScatter * rows_.nonzeros());
  }

  std::vector<double> break_out(Random& random) {
    const std::int64_t patience = kFruitlessStepsPerRow * model_.row_count();
    for (std::int64_t fruitless = 0; !is_solved() && fruitless < patience && budget_.remains();) {
      mend(violated_.draw(random));
      fruitless = keep_if_best() ? 0 : fruitless + 1;
    }
    return best_;
  }

  /// It cools over the budget's work, or over a number of steps if the model is small.
  std::vector<double> anneal(Random& random) {
    const auto work = static_cast<double>(budget_.work_left());
    const double steps = std::min(work, kMostAnnealingWork) / kWorkPerSweep * size_of(point_);
    for (std::int64_t step = 0; !is_solved() && budget_.remains();) {
      const double progress = std::max(static_cast<double>(step) / steps,
                                       1 - static_cast<double>(budget_.work_left()) / work);
      if (progress >= 1 || point_.empty()) break;
      const double temperature = kHot * std::pow(kCold / kHot, progress);
      for (const std::int64_t end = step + kStepsPerTemperature; step < end; ++step) {
        shake(random.below(size_of(point_)), temperature, random);
        keep_if_best();
      }
    }
    return best_;
  }

 private:
  /// The number of violated rows that must be kept, and the price of the others.
  using Cost = std::pair<Index, double>;

  [[nodiscard]] bool is_solved() const { return least_ < Cost(0, 0.5); }

  [[nodiscard]] bool violates(Row i, double activity) const {
    return activity < program_.row_lower[i] - mip::kFeasibilityTolerance ||
           activity > program_.row_upper[i] + mip::kFeasibilityTolerance;
  }

  void update_list(Row i) {
    const bool is_violated = violates(i, activities_[i]);
    if (is_violated == violated_.contains(i)) return;
    violated_.set(i, is_violated);
    const int sign = is_violated ? 1 : -1;
    if (prices_[i] == kInfinity) {
      cost_.first += sign;
    } else {
      cost_.second += sign * prices_[i];
    }
  }

  /// The column's value after a change of at least this much, as far as its bounds allow.
  [[nodiscard]] double shifted(Column j, double change) const {
    if (model_.is_integer(j)) {
      change = std::copysign(std::ceil(std::abs(change) - mip::kIntegralityTolerance), change);
    }
    return std::min(std::max(point_[j] + change, program_.column_lower[j]),
                    program_.column_upper[j]);
  }

  [[nodiscard]] double gain_of(Column j, double value) const {
    double gain = 0;
    for (const auto [i, entry] : program_.columns[j]) {
      if (violated_.contains(i)) gain += weights_[i];
      if (violates(i, activities_[i] + entry * (value - point_[j]))) gain -= weights_[i];
    }
    budget_.spend(work::kScatter * program_.columns[j].size());
    return gain;
  }

  void mend(Row row) {
    const double activity = activities_[row];
    const double bound =
        activity < program_.row_lower[row] ? program_.row_lower[row] : program_.row_upper[row];
    Entry move{kNone, 0};
    double best_gain = 0;
    budget_.spend(work::kScatter * (1 + rows_[row].size()));
    for (const auto [j, entry] : rows_[row]) {
      if (entry == 0) continue;
      const double value = shifted(j, (bound - activity) / entry);
      if (value == point_[j] || std::abs(value) > kLargestValue) continue;
      const double gain = gain_of(j, value);
      if (gain <= best_gain) continue;
      best_gain = gain;
      move = {j, value};
    }
    if (move.index == kNone) {
      weights_[row] += steps_[row];
    } else {
      set(move.index, move.value);
    }
  }

  /// A step of the Metropolis rule. An integer may move by one; any column, to a bound of one of
  /// its rows.
  void shake(Column j, double temperature, Random& random) {
    budget_.spend(work::kVisit + work::kEvaluate);
    const SparseView entries = program_.columns[j];
    if (entries.empty()) return;
    const double width = program_.column_upper[j] - program_.column_lower[j];
    double change = 0;
    if (model_.is_integer(j) && width == 1) {
      change = point_[j] == program_.column_lower[j] ? 1 : -1;
    } else if (model_.is_integer(j) && random.chance(0.5)) {
      change = random.chance(0.5) ? 1 : -1;
    } else {
      const Index k = random.below(entries.size());
      const Row i = entries.indices[k];
      const double bound = random.chance(0.5) ? program_.row_lower[i] : program_.row_upper[i];
      if (entries.values[k] != 0) change = (bound - activities_[i]) / entries.values[k];
    }
    const double value = shifted(j, change);
    if (value == point_[j] || std::abs(value) > kLargestValue) return;
    const double gain = gain_of(j, value);
    if (gain >= 0 || random.chance(std::exp(gain / temperature))) set(j, value);
  }

  void set(Column j, double value) {
    for (const auto [i, entry] : program_.columns[j]) {
      activities_[i] += entry * (value - point_[j]);
      update_list(i);
    }
    point_[j] = value;
  }

  bool keep_if_best() {
    if (Cost(cost_.first, cost_.second + kLeastPriceGain) >= least_) return false;
    least_ = cost_;
    best_ = point_;
    budget_.spend(size_of(best_));
    return true;
  }

  const mip::Model& model_;
  const lp::LinearProgram& program_;
  std::span<const double> prices_;
  Budget& budget_;
  SparseMatrix rows_;
  std::vector<double> point_;
  std::vector<double> best_;
  Cost cost_;
  Cost least_;  // That of `best_`.
  std::vector<double> activities_;
  std::vector<double> steps_;  // By which the weights rise.
  std::vector<double> weights_;
  IndexSet violated_;
};

}  // namespace

std::vector<double> walk_rows(const mip::Model& model, std::span<const double> prices,
                              std::span<const double> start, Random& random, Budget& budget) {
  return RowWalk(model, prices, start, budget).break_out(random);
}

std::vector<double> anneal_rows(const mip::Model& model, std::span<const double> prices,
                                std::span<const double> start, Random& random, Budget& budget) {
  return RowWalk(model, prices, start, budget).anneal(random);
}

}  // namespace foothold::heuristics
