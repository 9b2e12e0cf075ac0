#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "foothold/lp/simplex.hpp"
#include "support/random_mip.hpp"

namespace foothold::test {
namespace {

constexpr double kEnumerationTolerance = 1e-6;

bool within(double value, double lower, double upper) {
  return value >= lower - kEnumerationTolerance && value <= upper + kEnumerationTolerance;
}

/// Narrows the bounds by one choice after another: the value of each integer, the window of each
/// ordered set, the side of each semi-continuous column.
class Enumerator {
 public:
  explicit Enumerator(const mip::Model& model)
      : model_(model),
        rows_(model.relaxation.columns.transposed(model.row_count())),
        lower_(model.relaxation.column_lower),
        upper_(model.relaxation.column_upper) {}

  Enumeration run() {
    choose_value(0);
    return result_;
  }

 private:
  template <class Next>
  void narrowed(Column column, double lower, double upper, Next next) {
    const lp::Interval old{lower_[column], upper_[column]};
    lower_[column] = std::max(old.lower, lower);
    upper_[column] = std::min(old.upper, upper);
    if (lower_[column] <= upper_[column]) next();
    lower_[column] = old.lower;
    upper_[column] = old.upper;
  }

  [[nodiscard]] bool may_hold(Row row) const {
    double least = 0;
    double most = 0;
    for (const auto [column, value] : rows_[row]) {
      if (value == 0) continue;
      least += value * (value > 0 ? lower_[column] : upper_[column]);
      most += value * (value > 0 ? upper_[column] : lower_[column]);
    }
    return least <= model_.relaxation.row_upper[row] + kEnumerationTolerance &&
           most >= model_.relaxation.row_lower[row] - kEnumerationTolerance;
  }

  void choose_value(Column column) {
    if (column == model_.column_count()) return choose_window(0);
    if (!model_.is_integer(column)) return choose_value(column + 1);
    if (!std::isfinite(upper_[column] - lower_[column])) {
      throw std::invalid_argument("cannot enumerate an unbounded integer");
    }
    const auto last = static_cast<Index>(std::floor(upper_[column]));
    for (auto value = static_cast<Index>(std::ceil(lower_[column])); value <= last; ++value) {
      narrowed(column, value, value, [&] {
        for (const auto [row, entry] : model_.relaxation.columns[column]) {
          if (!may_hold(row)) return;
        }
        choose_value(column + 1);
      });
    }
  }

  void choose_window(Index set) {
    if (set == size_of(model_.ordered_sets)) return choose_side(0);
    const mip::SpecialOrderedSet& members = model_.ordered_sets[set];
    const Index last = std::max(0, size_of(members.columns) - members.type);
    for (Index first = 0; first <= last; ++first) zero_outside(set, first, 0);
  }

  void zero_outside(Index set, Index first, Index position) {
    const mip::SpecialOrderedSet& members = model_.ordered_sets[set];
    if (position == size_of(members.columns)) return choose_window(set + 1);
    const auto next = [&] { zero_outside(set, first, position + 1); };
    if (position >= first && position < first + members.type) return next();
    narrowed(members.columns[position], 0, 0, next);
  }

  void choose_side(Index k) {
    if (k == size_of(model_.semi_continuous)) return evaluate();
    const mip::SemiContinuous& semi = model_.semi_continuous[k];
    narrowed(semi.column, 0, 0, [&] { choose_side(k + 1); });
    narrowed(semi.column, semi.lower, semi.upper, [&] { choose_side(k + 1); });
  }

  void evaluate() {
    if (lower_ == upper_) {
      if (mip_feasibility_fault(model_, lower_).empty()) note(lower_);
      return;
    }
    lp::LinearProgram program = model_.relaxation;
    program.column_lower = lower_;
    program.column_upper = upper_;
    for (const mip::IndicatorRow& row : model_.indicators) {
      if ((lower_[row.trigger] == 1) != row.active_value) continue;
      SparseMatrix added;
      added.append(row.entries.view());
      program.add_rows(added, {&row.lower, 1}, {&row.upper, 1});
    }
    lp::Simplex simplex(program);
    Budget budget;
    const lp::Status status = simplex.solve(budget);
    if (status == lp::Status::infeasible) return;
    if (status == lp::Status::unbounded) {
      result_.status = Enumeration::Status::unbounded;
      result_.objective = -kInfinity;
      return;
    }
    if (status != lp::Status::optimal) throw std::runtime_error("an LP of the enumeration failed");
    std::vector<double> point(simplex.values().begin(), simplex.values().end());
    for (Column column = 0; column < model_.column_count(); ++column) {
      point[column] = std::clamp(point[column], lower_[column], upper_[column]);
    }
    note(point);
  }

  void note(const std::vector<double>& point) {
    result_.feasible_points.push_back(point);
    const double objective = model_.relaxation.objective(point);
    if (objective >= result_.objective) return;
    result_.status = Enumeration::Status::optimal;
    result_.objective = objective;
    result_.point = point;
  }

  const mip::Model& model_;
  SparseMatrix rows_;
  std::vector<double> lower_;
  std::vector<double> upper_;
  Enumeration result_;
};

bool holds(const mip::SpecialOrderedSet& set, std::span<const double> point) {
  Index first = kNone;
  for (Index k = 0; k < size_of(set.columns); ++k) {
    if (within(point[set.columns[k]], 0, 0)) continue;
    if (first == kNone) first = k;
    if (k - first >= set.type) return false;
  }
  return true;
}

}  // namespace

Enumeration enumerate(const mip::Model& model) { return Enumerator(model).run(); }

std::string mip_feasibility_fault(const mip::Model& model, std::span<const double> point) {
  const lp::LinearProgram& program = model.relaxation;
  if (size_of(point) != model.column_count()) return "size";
  for (Column column = 0; column < model.column_count(); ++column) {
    const double value = point[column];
    if (!within(value, program.column_lower[column], program.column_upper[column])) {
      return "bounds of " + model.column_name(column);
    }
    if (model.is_integer(column) && value != std::rint(value)) {
      return "integrality of " + model.column_name(column);
    }
  }
  const std::vector<double> activities = program.activities(point);
  for (Row row = 0; row < model.row_count(); ++row) {
    if (!within(activities[row], program.row_lower[row], program.row_upper[row])) {
      return "row " + model.row_name(row);
    }
  }
  for (const mip::SemiContinuous& semi : model.semi_continuous) {
    const double value = point[semi.column];
    if (!within(value, 0, 0) && !within(value, semi.lower, semi.upper)) return "semi-continuity";
  }
  for (const mip::SpecialOrderedSet& set : model.ordered_sets) {
    if (!holds(set, point)) return "ordered set";
  }
  for (const mip::IndicatorRow& row : model.indicators) {
    const bool active = (point[row.trigger] == 1) == row.active_value;
    if (active && !within(row.entries.view().dot(point), row.lower, row.upper)) return "indicator";
  }
  return "";
}

}  // namespace foothold::test
