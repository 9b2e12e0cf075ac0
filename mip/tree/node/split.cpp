#include "tree/node/split.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "model/disjuncts.hpp"
#include "model/tolerances.hpp"

namespace foothold::mip {
namespace {

/// Beyond this, doubles cannot tell an integer from the next.
constexpr double kLargestInteger = 1e15;

bool is_zero(const Domain& domain, Column column) {
  return domain.is_fixed(column) && domain.lower(column) == 0;
}

void add_fixing(std::vector<Bound>& changes, Column column, double value) {
  changes.push_back(at_least(column, value));
  changes.push_back(at_most(column, value));
}

/// Keeps the split with the highest positive score.
class BestSplit {
 public:
  BestSplit(const Domain& domain, Split& split) : domain_(domain), split_(split) {}

  [[nodiscard]] bool found() const { return score_ > 0; }

  /// x ≤ v or x ≥ v + 1, with v next to the value.
  void consider_integer(Column column, double value, double score) {
    if (domain_.is_fixed(column)) return;
    const double below =
        std::clamp(std::floor(value), domain_.lower(column), domain_.upper(column) - 1);
    if (!(std::abs(below) < kLargestInteger) || !start(score)) return;
    split_[0].push_back(at_most(column, below));
    split_[1].push_back(at_least(column, below + 1));
    if (value > below + 0.5) std::swap(split_[0], split_[1]);
  }

  void consider_semi_continuous(const SemiContinuous& semi, double value, double score) {
    const Column column = semi.column;
    const bool within = domain_.lower(column) >= semi.lower - kFeasibilityTolerance &&
                        domain_.upper(column) <= semi.upper + kFeasibilityTolerance;
    if (within || is_zero(domain_, column) || !start(score)) return;
    add_fixing(split_[0], column, 0);
    split_[1] = {at_least(column, semi.lower), at_most(column, semi.upper)};
    if (is_on(semi, value)) std::swap(split_[0], split_[1]);
  }

  /// Zero to the right or to the left of the members' centre of weight (Beale and Tomlin 1970), if
  /// those with a positive weight do not fit into one window.
  template <class Weight>
  void consider_set(const SpecialOrderedSet& set, Weight weight_of, double score) {
    const Index size = size_of(set.columns);
    Index first = size;
    Index last = kNone;
    double total = 0;
    double moment = 0;
    for (Index k = 0; k < size; ++k) {
      const double weight = is_zero(domain_, set.columns[k]) ? 0 : weight_of(set.columns[k]);
      if (!(weight > 0)) continue;
      first = std::min(first, k);
      last = k;
      total += weight;
      moment += weight * k;
    }
    if (last - first < set.type || !start(score)) return;
    const double centre = moment / total;
    const Index end = std::clamp(static_cast<Index>(centre), first + set.type - 1, last - 1);
    for (Index k = 0; k < size; ++k) {
      if (is_zero(domain_, set.columns[k])) continue;
      if (k > end) add_fixing(split_[0], set.columns[k], 0);
      if (k <= end + 1 - set.type) add_fixing(split_[1], set.columns[k], 0);
    }
    if (centre > end + 1 - set.type / 2.0) std::swap(split_[0], split_[1]);
  }

 private:
  bool start(double score) {
    if (!(score > score_)) return false;
    score_ = score;
    for (std::vector<Bound>& side : split_) side.clear();
    return true;
  }

  const Domain& domain_;
  Split& split_;
  double score_ = 0;
};

double beyond_tolerance(double violation) { return violation - kFeasibilityTolerance; }

/// On the first open disjunction with a chosen column.
template <class Chosen>
bool split_open_disjunction(const Model& model, const Domain& domain, Chosen is_chosen,
                            Split& split) {
  const auto has_chosen = [&](const std::vector<Column>& columns) {
    return std::any_of(columns.begin(), columns.end(), is_chosen);
  };
  BestSplit best(domain, split);
  for (const SemiContinuous& semi : model.semi_continuous) {
    if (is_chosen(semi.column)) best.consider_semi_continuous(semi, 0, 1);
  }
  for (const SpecialOrderedSet& set : model.ordered_sets) {
    if (has_chosen(set.columns))
      best.consider_set(
          set, [](Column) { return 1.0; }, 1);
  }
  for (const IndicatorRow& row : model.indicators) {
    if (has_chosen(row.entries.indices)) best.consider_integer(row.trigger, 0, 1);
  }
  return best.found();
}

}  // namespace

bool split_violated_disjunction(const Model& model, const Domain& domain,
                                std::span<const double> point, Split& split) {
  BestSplit best(domain, split);
  for (const SemiContinuous& semi : model.semi_continuous) {
    const double value = point[semi.column];
    const double violation =
        std::min(std::abs(value), std::max(semi.lower - value, value - semi.upper));
    best.consider_semi_continuous(semi, value, beyond_tolerance(violation));
  }
  for (const SpecialOrderedSet& set : model.ordered_sets) {
    const auto weight = [&](Column column) { return beyond_tolerance(std::abs(point[column])); };
    const Index first = heaviest_window(set, point);
    double outside = 0;
    for (Index k = 0; k < size_of(set.columns); ++k) {
      if (k < first || k >= first + set.type) outside += std::abs(point[set.columns[k]]);
    }
    best.consider_set(set, weight, outside);
  }
  for (const IndicatorRow& row : model.indicators) {
    if (!is_active(row, point)) continue;
    const double activity = row.entries.view().dot(point);
    const double violation = std::max(row.lower - activity, activity - row.upper);
    best.consider_integer(row.trigger, point[row.trigger], beyond_tolerance(violation));
  }
  return best.found();
}

bool split_disjunction_on_ray(const Model& model, const Domain& domain, std::span<const double> ray,
                              Split& split) {
  return split_open_disjunction(
      model, domain, [&](Column column) { return ray[column] != 0; }, split);
}

bool split_anything(const Model& model, const Domain& domain, std::span<const double> point,
                    Split& split) {
  BestSplit best(domain, split);
  for (Column column = 0; column < model.column_count(); ++column) {
    if (!model.is_integer(column)) continue;
    const double value = std::isfinite(point[column]) ? point[column] : 0;
    const double distance = std::abs(value - std::rint(value));
    best.consider_integer(column, value, distance + std::numeric_limits<double>::min());
  }
  return best.found() || split_open_disjunction(
                             model, domain, [](Column) { return true; }, split);
}

}  // namespace foothold::mip
