#include "knowledge/clique_table.hpp"

#include <algorithm>
#include <cmath>

#include "base/work_costs.hpp"
#include "model/tolerances.hpp"

namespace foothold::mip {
namespace {

// A row of n binaries can hold n maximal cliques of length near n. Those after the first may fill
// this many times n entries.
constexpr Index kEntriesPerItem = 4;

// Bounds the rounding error of an activity, relative to the sum of its terms' sizes.
constexpr double kActivityError = 1e-12;

}  // namespace

void CliqueTable::add_from(const Model& model, const SparseMatrix& rows, Budget& budget) {
  const lp::LinearProgram& program = model.relaxation;
  for (Row row = 0; row < model.row_count() && budget.remains(); ++row) {
    const Index entries_before = literal_entries();
    const double lower = program.row_lower[row];
    const double upper = program.row_upper[row];
    if (upper < kInfinity) add_from_side(model, rows[row], 1, upper, row);
    if (lower > -kInfinity) add_from_side(model, rows[row], -1, -lower, row);
    budget.spend(work::kScatter * rows[row].size() +
                 work::kVisit * (literal_entries() - entries_before));
  }
}

void CliqueTable::add_from(const Model& model, const Inequalities& inequalities) {
  for (Index k = 0; k < inequalities.size(); ++k) {
    add_from_side(model, inequalities.rows[k], 1, inequalities.limits[k], kNone);
  }
}

void CliqueTable::add(std::span<const Literal> literals, Row equivalent_row) {
  for (const Literal literal : literals) {
    List& list = lists_[literal];
    if (list.size == list.capacity) {
      const Index start = size_of(memberships_);
      list.capacity = std::max(2, 2 * list.capacity);
      memberships_.resize(start + list.capacity);
      std::copy_n(memberships_.begin() + list.start, list.size, memberships_.begin() + start);
      list.start = start;
    }
    memberships_[list.start + list.size++] = size();
  }
  literals_.insert(literals_.end(), literals.begin(), literals.end());
  starts_.push_back(size_of(literals_));
  equivalent_rows_.push_back(equivalent_row);
}

bool CliqueTable::in_conflict(Literal first, Literal second) const {
  const std::span<const Index> left = containing(first);
  const std::span<const Index> right = containing(second);
  for (auto a = left.begin(), b = right.begin(); a != left.end() && b != right.end();) {
    if (*a == *b) return true;
    ++(*a < *b ? a : b);
  }
  return false;
}

// Relaxes sign·entriesᵀx ≤ bound to a knapsack over literals with positive weights.
void CliqueTable::add_from_side(const Model& model, SparseView entries, double sign, double bound,
                                Row row) {
  const lp::LinearProgram& program = model.relaxation;
  items_.clear();
  double capacity = bound;
  double magnitude = std::abs(bound);
  for (const auto [column, value] : entries) {
    if (value == 0) continue;
    const double coefficient = sign * value;
    const double lower = program.column_lower[column];
    const double upper = program.column_upper[column];
    const double least = coefficient * (coefficient > 0 ? lower : upper);
    if (std::isinf(least)) return;
    capacity -= least;
    magnitude += std::abs(least);
    if (model.is_integer(column) && lower == 0 && upper == 1) {
      items_.push_back({literal_of(column, coefficient > 0), std::abs(coefficient)});
    }
  }
  if (items_.size() < 2) return;
  lists_.resize(2 * static_cast<std::size_t>(model.column_count()));
  add_from_items(capacity + kFeasibilityTolerance + kActivityError * magnitude,
                 size_of(items_) == entries.size() ? row : kNone);
}

// With weights in decreasing order, the items that conflict pairwise form a prefix, and each later
// item conflicts with a shorter prefix (Atamtürk, Nemhauser and Savelsbergh 2000).
void CliqueTable::add_from_items(double capacity, Row row) {
  const auto heavier = [](const Item& a, const Item& b) {
    return a.weight != b.weight ? a.weight > b.weight : a.literal < b.literal;
  };
  const auto conflict = [&](Index a, Index b) {
    return items_[a].weight + items_[b].weight > capacity;
  };
  std::partial_sort(items_.begin(), items_.begin() + 2, items_.end(), heavier);
  if (!conflict(0, 1)) return;
  std::sort(items_.begin() + 2, items_.end(), heavier);

  const Index count = size_of(items_);
  Index prefix = 2;
  while (prefix < count && conflict(prefix - 1, prefix)) ++prefix;
  members_.clear();
  for (Index k = 0; k < prefix; ++k) members_.push_back(items_[k].literal);
  add(members_, prefix == count && items_[0].weight <= capacity ? row : kNone);

  Index room = kEntriesPerItem * count;
  for (Index item = prefix; item < count && room > 0; ++item) {
    while (prefix > 0 && !conflict(prefix - 1, item)) --prefix;
    if (prefix == 0) return;
    members_.resize(prefix);
    members_.push_back(items_[item].literal);
    add(members_);
    room -= prefix + 1;
  }
}

}  // namespace foothold::mip
