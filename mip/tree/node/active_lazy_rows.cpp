#include "tree/node/active_lazy_rows.hpp"

#include <algorithm>
#include <utility>

#include "base/work_costs.hpp"

namespace foothold::mip {
namespace {

/// An integral point must meet the rows well within what the caller's check allows. A fractional
/// one is left to branching unless it is clearly outside.
constexpr double kIntegralLazyTolerance = 1e-9;
constexpr double kFractionalLazyTolerance = 1e-4;
/// One round adds at most this many rows, or this share of the LP's.
constexpr Index kLazyRowsPerRound = 20;
constexpr Index kLpRowsPerLazyRow = 5;
/// A row is old after this many solves in a row that left it slack.
constexpr int kOldLazyAge = 30;
constexpr Index kFewestOldLazyRows = 10;

Index side_of(const LazyRows::Violation& violation) {
  return 2 * violation.number + (violation.excess > 0 ? 1 : 0);
}

}  // namespace

bool ActiveLazyRows::is_slack(const Active& active) const {
  return simplex_.status(simplex_.column_count() + row_of(active)) == lp::BasisStatus::basic;
}

Index ActiveLazyRows::tight_count() const {
  return static_cast<Index>(std::count_if(
      active_.begin(), active_.end(), [this](const Active& active) { return !is_slack(active); }));
}

bool ActiveLazyRows::separate(bool is_integral, Budget& budget) {
  for (Active& active : active_)
    active.slack_solves = is_slack(active) ? active.slack_solves + 1 : 0;
  budget.spend(work::kTest * size_of(active_));
  std::vector<LazyRows::Violation> violations = rows_.violated(
      simplex_.values(), is_integral ? kIntegralLazyTolerance : kFractionalLazyTolerance, budget);
  std::erase_if(violations, [&](const auto& each) { return sides_.contains(side_of(each)); });
  if (violations.empty()) return false;

  std::sort(violations.begin(), violations.end(), [](const auto& a, const auto& b) {
    return std::pair(b.efficacy, a.number) < std::pair(a.efficacy, b.number);
  });
  const Index most = std::max(kLazyRowsPerRound, simplex_.row_count() / kLpRowsPerLazyRow);
  violations.resize(std::min(size_of(violations), most));
  Inequalities added;
  for (const LazyRows::Violation& violation : violations) {
    const SparseRow& row = *violation.row;
    const double sign = violation.excess > 0 ? 1 : -1;
    for (const auto [j, value] : row.entries) added.rows.add_entry(j, sign * value);
    added.rows.close_vector();
    added.limits.push_back(sign > 0 ? row.sides.upper : -row.sides.lower);
    sides_.insert(side_of(violation));
    active_.push_back({.side = side_of(violation), .place = extra_rows_.size()});
    extra_rows_.add(added.rows[added.size() - 1], added.limits.back());
  }
  simplex_.add_rows(added.rows, added.lower_sides(), added.limits);
  budget.spend(work::kBuild * added.rows.nonzeros());
  return true;
}

template <class Test>
void ActiveLazyRows::drop_if(Test goes, Budget& budget) {
  std::vector<Row> dropped;
  std::vector<bool> is_dropped(extra_rows_.size());
  std::vector<Active> staying;
  for (const Active& active : active_) {
    if (goes(active)) {
      dropped.push_back(row_of(active));
      is_dropped[active.place] = true;
      sides_.erase(active.side);
    } else {
      staying.emplace_back(active).place -= size_of(dropped);
    }
  }
  if (dropped.empty()) return;
  active_ = std::move(staying);
  const Inequalities old = std::exchange(extra_rows_, {});
  for (Index k = 0; k < old.size(); ++k) {
    if (!is_dropped[k]) extra_rows_.add(old.rows[k], old.limits[k]);
  }
  simplex_.remove_rows(dropped);
  budget.spend(work::kScatter * old.rows.nonzeros());
}

void ActiveLazyRows::drop_old(Budget& budget) {
  const auto is_old = [](const Active& active) {
    return !active.is_lasting && active.slack_solves > kOldLazyAge;
  };
  const auto count = std::count_if(active_.begin(), active_.end(), is_old);
  if (count >= std::max(kFewestOldLazyRows, size_of(active_) / kLpRowsPerLazyRow)) {
    drop_if(is_old, budget);
  }
}

void ActiveLazyRows::keep_tight(Budget& budget) {
  drop_if([this](const Active& active) { return is_slack(active); }, budget);
  for (Active& active : active_) active.is_lasting = true;
}

void ActiveLazyRows::drop_all(Budget& budget) {
  drop_if([](const Active& active) { return !active.is_lasting; }, budget);
}

void ActiveLazyRows::append_to(lp::LinearProgram& program) const {
  Inequalities rows;
  for (const Active& active : active_) {
    rows.add(extra_rows_.rows[active.place], extra_rows_.limits[active.place]);
  }
  program.add_rows(rows.rows, rows.lower_sides(), rows.limits);
}

}  // namespace foothold::mip
