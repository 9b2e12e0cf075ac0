#include "model/tight_point.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "base/lagrangian.hpp"
#include "base/work_costs.hpp"
#include "foothold/lp/simplex.hpp"
#include "model/disjuncts.hpp"
#include "model/rounded_data.hpp"
#include "model/tolerances.hpp"
#include "presolve/presolve_tolerances.hpp"

namespace foothold::mip {
namespace {

constexpr double kTightShare = 1e-13;
// In a row of large terms that share would be a gain worth having. It must hold to this, or to the
// last digits.
constexpr double kTightMiss = 1e-8;
constexpr double kLastDigitsShare = 4 * kRoundoff;
// A row whose terms are all residues never holds to their last digits.
constexpr double kVanishingMiss = 1e-18;
constexpr int kExcusedDigits = 9;
// A value whose terms are all below this is probably what an LP has left of a zero.
constexpr double kResidueTerm = 1e-11;
constexpr int kMostMoves = 5;

class Tightener {
 public:
  Tightener(const Model& model, std::span<const lp::Interval> bounds, std::span<double> point,
            Budget& budget)
      : model_(model),
        extended_(model.indicators.empty() ? lp::LinearProgram()
                                           : with_indicator_rows(model, point)),
        program_(model.indicators.empty() ? model.relaxation : extended_),
        bounds_(bounds),
        point_(point),
        budget_(budget) {}

  Fit run() {
    if (measure()) return Fit::tight;
    const std::vector<double> given(point_.begin(), point_.end());
    if (clear_residues() && measure()) return Fit::tight;
    if (mend()) return Fit::tight;

    const bool is_inexact = !ray_.empty() && refutes_model();
    std::ranges::copy(given, point_.begin());
    allow_for_rounded_data();
    if (measure() || mend()) return Fit::rounded_data;
    std::ranges::copy(given, point_.begin());
    return is_inexact ? Fit::inexact_model : Fit::loose;
  }

  bool sharpen() {
    is_sharp_ = true;
    return measure() || (clear_residues() && measure()) || mend();
  }

 private:
  struct RowState {
    CompensatedSum activity;
    double size = 0;  ///< Of the numbers that rounding may have touched.
  };
  /// The columns between their bounds can mostly mend the point, and give a far smaller LP.
  enum class Movers : std::uint8_t { inner, all };
  struct Move {
    Column column;
    double unit;  ///< Of the column, for one unit of the magnified LP.
  };

  [[nodiscard]] bool is_movable(Column j) const { return bounds_[j].lower < bounds_[j].upper; }

  /// The changes of the row's activity that bring it within its sides.
  [[nodiscard]] lp::Interval room(Row row) const {
    const CompensatedSum activity = rows_[row].activity;
    return {program_.row_lower[row] - activity.rounded - activity.error,
            program_.row_upper[row] - activity.rounded - activity.error};
  }
  [[nodiscard]] double miss(Row row) const { return std::max(room(row).lower, -room(row).upper); }
  [[nodiscard]] double missed_side(Row row) const {
    return room(row).lower > -room(row).upper ? program_.row_lower[row] : program_.row_upper[row];
  }
  [[nodiscard]] double allowed_miss(Row row) const {
    const double size = rows_[row].size;
    const double last_digits = std::max(kLastDigitsShare * size, kVanishingMiss);
    if (is_sharp_) return last_digits;
    const double tight =
        std::max(std::clamp(kTightShare * size, presolving::kDataResidue, kTightMiss), last_digits);
    return excuses_.empty() ? tight
                            : std::max(tight, std::min(excuses_[row], kFeasibilityTolerance));
  }

  /// True if no row is missed by more than is allowed.
  bool measure() {
    rows_.assign(program_.row_count(), {});
    for (Column j = 0; j < program_.column_count(); ++j) {
      if (point_[j] == 0) continue;
      for (const auto [row, value] : program_.columns[j]) {
        rows_[row].activity.add_product(value, point_[j]);
        // A big M on a switch is exact, and so excuses nothing.
        if (model_.is_integer(j) && value == std::rint(value)) continue;
        rows_[row].size += std::abs(value * point_[j]);
      }
      budget_.spend(work::kUpdate * program_.columns[j].size());
    }
    budget_.spend(work::kUpdate * program_.row_count() + program_.column_count());
    largest_miss_ = 0;
    for (Row row = 0; row < program_.row_count(); ++row) {
      if (miss(row) <= 0) continue;
      const double side = missed_side(row);
      if (side != std::rint(side)) rows_[row].size = std::max(rows_[row].size, std::abs(side));
      if (miss(row) > allowed_miss(row)) largest_miss_ = std::max(largest_miss_, miss(row));
    }
    return largest_miss_ == 0;
  }

  [[nodiscard]] double largest_entry(Column j) const {
    double largest = 0;
    for (const Entry entry : program_.columns[j])
      largest = std::max(largest, std::abs(entry.value));
    return largest;
  }

  bool clear_residues() {
    bool has_cleared = false;
    for (Column j = 0; j < program_.column_count(); ++j) {
      const double size = std::abs(point_[j]);
      if (size == 0 || size > kFeasibilityTolerance || size * largest_entry(j) > kResidueTerm)
        continue;
      point_[j] = std::clamp(0.0, bounds_[j].lower, bounds_[j].upper);
      has_cleared = true;
    }
    return has_cleared;
  }

  void allow_for_rounded_data() {
    excuses_.resize(program_.row_count());
    for (Row row = 0; row < program_.row_count(); ++row) {
      excuses_[row] = std::max(last_digit(program_.row_lower[row], kExcusedDigits),
                               last_digit(program_.row_upper[row], kExcusedDigits));
    }
    for (Column j = 0; j < program_.column_count(); ++j) {
      if (point_[j] == 0) continue;
      const double bound_error = std::max(last_digit(bounds_[j].lower, kExcusedDigits),
                                          last_digit(bounds_[j].upper, kExcusedDigits));
      for (const auto [row, value] : program_.columns[j]) {
        excuses_[row] +=
            last_digit(value, kExcusedDigits) * std::abs(point_[j]) + std::abs(value) * bound_error;
      }
    }
    budget_.spend(work::kBuild * program_.columns.nonzeros());
  }

  bool mend() {
    for (int round = 0; round < kMostMoves; ++round) {
      if (!move(Movers::inner) && !move(Movers::all)) return false;
      if (measure()) return true;
    }
    return false;
  }

  /// Rows that hold well enough may stay as they are; the others must come within their sides, or
  /// within half of what is excused.
  lp::LinearProgram moves(Movers movers, std::vector<Move>& columns, std::vector<Row>& rows) const {
    const double factor = std::ldexp(1.0, -std::ilogb(largest_miss_));
    lp::LinearProgram program;
    std::vector<Row> place(program_.row_count(), kNone);
    const auto include = [&](Row row) {
      if (place[row] != kNone) return place[row];
      double slack = excuses_.empty() ? 0 : allowed_miss(row) / 2;
      if (miss(row) <= allowed_miss(row)) slack = std::max(slack, miss(row));
      rows.push_back(row);
      return place[row] = program.add_row(factor * (room(row).lower - slack),
                                          factor * (room(row).upper + slack));
    };
    for (Row row = 0; row < program_.row_count(); ++row) {
      if (miss(row) > allowed_miss(row)) include(row);
    }
    SparseVector entries;
    for (Column j = 0; j < program_.column_count(); ++j) {
      const bool is_inner = bounds_[j].lower < point_[j] && point_[j] < bounds_[j].upper;
      if (movers == Movers::inner ? !is_inner : !is_movable(j)) continue;
      const double largest = largest_entry(j);
      for (const double way : {1.0, -1.0}) {
        const double reach = way > 0 ? bounds_[j].upper - point_[j] : point_[j] - bounds_[j].lower;
        if (largest == 0 || reach <= 0) continue;
        entries.clear();
        for (const auto [row, value] : program_.columns[j]) entries.add(include(row), way * value);
        program.add_column(largest, 0, factor * reach, entries.view());
        columns.push_back({j, way / factor});
      }
    }
    return program;
  }

  bool move(Movers movers) {
    ray_.clear();
    std::vector<Move> columns;
    std::vector<Row> rows;
    const lp::LinearProgram program = moves(movers, columns, rows);
    budget_.spend(work::kVisit * program.columns.nonzeros() + program_.column_count());
    lp::Simplex simplex(program);
    const lp::Status status = simplex.solve(budget_, lp::Method::dual);
    if (status == lp::Status::infeasible) {
      ray_.resize(program_.row_count());
      for (Index k = 0; k < size_of(rows); ++k) ray_[rows[k]] = simplex.infeasibility_ray()[k];
    }
    if (status != lp::Status::optimal) return false;
    for (Index k = 0; k < size_of(columns); ++k) {
      if (simplex.values()[k] <= 0) continue;
      const Column j = columns[k].column;
      const double moved = point_[j] + columns[k].unit * simplex.values()[k];
      const bool has_cancelled = std::abs(moved) <= kTightShare * std::abs(point_[j]);
      point_[j] = std::clamp(has_cancelled ? 0 : moved, bounds_[j].lower, bounds_[j].upper);
    }
    return true;
  }

  /// Whether the rows that admit no point with these choices admit none within the model's own
  /// bounds.
  bool refutes_model() {
    lp::Lagrangian lagrangian;
    for (Row row = 0; row < model_.row_count(); ++row)
      lagrangian.multipliers.push_back({ray_[row]});
    const lp::ProgramView view = lp::ProgramView::of(model_.relaxation).without_objective();
    const lp::Lagrangian::Result result =
        lagrangian.evaluate(view, point_, lp::Lagrangian::Precision::doubled);
    budget_.spend(lagrangian.take_work());
    return result.proves_infeasible();
  }

  const Model& model_;
  lp::LinearProgram extended_;
  const lp::LinearProgram& program_;
  std::span<const lp::Interval> bounds_;
  std::span<double> point_;
  Budget& budget_;
  std::vector<RowState> rows_;
  std::vector<double> excuses_;  // By row; empty while rows must be tight.
  std::vector<double> ray_;      // Of the last move, if that was infeasible.
  double largest_miss_ = 0;
  bool is_sharp_ = false;
};

}  // namespace

Fit tighten(const Model& model, std::span<const lp::Interval> bounds, std::span<double> point,
            Budget& budget) {
  return Tightener(model, bounds, point, budget).run();
}

bool sharpen(const Model& model, std::span<const lp::Interval> bounds, std::span<double> point,
             Budget& budget) {
  return Tightener(model, bounds, point, budget).sharpen();
}

}  // namespace foothold::mip
