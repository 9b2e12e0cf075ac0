#include "local_branching/row_walk.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "model/tolerances.hpp"

namespace foothold::heuristics {
namespace {

constexpr std::int64_t kFruitlessStepsPerRow = 100;
// Conflicting rows can push unbounded columns up for ever, until doubles cannot resolve the rows.
constexpr double kLargestValue = 1e9;
constexpr Work kWorkPerEntry = 4;

class RowWalk {
 public:
  RowWalk(const mip::Model& model, std::span<const double> start, Budget& budget)
      : model_(model),
        program_(model.relaxation),
        budget_(budget),
        rows_(program_.columns.transposed(model.row_count())),
        point_(start.begin(), start.end()),
        activities_(program_.activities(start)),
        weights_(model.row_count(), 1),
        places_(model.row_count(), kNone) {
    for (Row i = 0; i < model.row_count(); ++i) update_list(i);
    budget.spend(kWorkPerEntry * rows_.nonzeros());
  }

  std::vector<double> run(Random& random) {
    std::vector<double> best = point_;
    Index least = size_of(violated_);
    const std::int64_t patience = kFruitlessStepsPerRow * model_.row_count();
    for (std::int64_t fruitless = 0; least > 0 && fruitless < patience && budget_.remains();
         ++fruitless) {
      step(violated_[random.below(size_of(violated_))]);
      if (size_of(violated_) >= least) continue;
      least = size_of(violated_);
      best = point_;
      budget_.spend(size_of(best));
      fruitless = 0;
    }
    return best;
  }

 private:
  [[nodiscard]] bool violates(Row i, double activity) const {
    return activity < program_.row_lower[i] - mip::kFeasibilityTolerance ||
           activity > program_.row_upper[i] + mip::kFeasibilityTolerance;
  }

  void update_list(Row i) {
    if (violates(i, activities_[i]) == (places_[i] != kNone)) return;
    if (places_[i] == kNone) {
      places_[i] = size_of(violated_);
      violated_.push_back(i);
      return;
    }
    violated_[places_[i]] = violated_.back();
    places_[violated_.back()] = places_[i];
    violated_.pop_back();
    places_[i] = kNone;
  }

  /// The column's value after a change of at least this much, as far as its bounds allow.
  [[nodiscard]] double shifted(Column j, double change) const {
    if (model_.is_integer(j)) {
      change = std::copysign(std::ceil(std::abs(change) - mip::kIntegralityTolerance), change);
    }
    return std::min(std::max(point_[j] + change, program_.column_lower[j]),
                    program_.column_upper[j]);
  }

  [[nodiscard]] std::int64_t gain_of(Column j, double value) const {
    std::int64_t gain = 0;
    for (const auto [i, entry] : program_.columns[j]) {
      if (places_[i] != kNone) gain += weights_[i];
      if (violates(i, activities_[i] + entry * (value - point_[j]))) gain -= weights_[i];
    }
    budget_.spend(kWorkPerEntry * program_.columns[j].size());
    return gain;
  }

  void step(Row row) {
    const double activity = activities_[row];
    const double bound =
        activity < program_.row_lower[row] ? program_.row_lower[row] : program_.row_upper[row];
    Entry move{kNone, 0};
    std::int64_t best_gain = 0;
    budget_.spend(kWorkPerEntry * (1 + rows_[row].size()));
    for (const auto [j, entry] : rows_[row]) {
      if (entry == 0) continue;
      const double value = shifted(j, (bound - activity) / entry);
      if (value == point_[j] || std::abs(value) > kLargestValue) continue;
      const std::int64_t gain = gain_of(j, value);
      if (gain <= best_gain) continue;
      best_gain = gain;
      move = {j, value};
    }
    if (move.index == kNone) {
      ++weights_[row];
      return;
    }
    for (const auto [i, entry] : program_.columns[move.index]) {
      activities_[i] += entry * (move.value - point_[move.index]);
      update_list(i);
    }
    point_[move.index] = move.value;
  }

  const mip::Model& model_;
  const lp::LinearProgram& program_;
  Budget& budget_;
  SparseMatrix rows_;
  std::vector<double> point_;
  std::vector<double> activities_;
  std::vector<std::int64_t> weights_;
  std::vector<Row> violated_;
  std::vector<Index> places_;  // Of each row in `violated_`, or kNone.
};

}  // namespace

std::vector<double> walk_rows(const mip::Model& model, std::span<const double> start,
                              Random& random, Budget& budget) {
  return RowWalk(model, start, budget).run(random);
}

}  // namespace foothold::heuristics
