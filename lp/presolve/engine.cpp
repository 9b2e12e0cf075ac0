#include "presolve/engine.hpp"

#include <algorithm>
#include <utility>

namespace foothold::presolving {
namespace {

// Longer rows wait until the short ones are settled, so that a chain of reductions through short
// rows does not read a dense row at each link.
constexpr Index kLongRow = 100;
constexpr Work kWorkPerVisit = 20;

class Engine {
 public:
  Engine(std::span<const Rule> rules, const EngineOptions& options, Problem& problem,
         Reducer& reducer)
      : options_(options),
        problem_(problem),
        reducer_(reducer),
        long_rows_(problem.row_count()),
        row_times_(problem.row_count(), 0),
        column_times_(problem.column_count(), 0) {
    for (const Rule& rule : rules) {
      if (reducer.keeps_every_solution() && rule.dual && !rule.has_primal_part) continue;
      if (rule.on_row != nullptr) row_rules_.push_back(&rule);
      if (rule.on_column != nullptr) column_rules_.push_back(&rule);
      if (rule.sweep || rule.local_sweep != nullptr) sweeps_.push_back({&rule});
    }
  }

  void run() {
    check_bounds();
    while (drain()) {
      Sweep* const due = next_sweep();
      if (due == nullptr) return;
      run(*due);
    }
  }

 private:
  struct Sweep {
    const Rule* rule;
    int count = 0;
    std::int64_t reductions_at_start = 0;
    int start_time = 0;
  };

  void run(Sweep& sweep) {
    const int since = std::exchange(sweep.start_time, ++time_);
    sweep.reductions_at_start = reducer_.reductions();
    if (sweep.rule->local_sweep == nullptr) {
      sweep.rule->sweep(problem_, reducer_);
    } else {
      sweep.rule->local_sweep(problem_, columns_affected_since(since), reducer_);
    }
    ++sweep.count;
    observe(*sweep.rule);
  }

  std::span<const Column> columns_affected_since(int time) {
    Work work = problem_.row_count() + size_of(problem_.loaded_columns());
    for (Row row = 0; time > 0 && row < problem_.row_count(); ++row) {
      if (row_times_[row] < time) continue;
      for (const Nonzero& entry : problem_.row(row)) {
        column_times_[entry.index] = std::max(column_times_[entry.index], row_times_[row]);
      }
      work += size_of(problem_.row(row));
    }
    reducer_.budget().spend(work);
    affected_.clear();
    for (const Column column : problem_.loaded_columns()) {
      if (column_times_[column] >= time && !problem_.column(column).empty() &&
          !problem_.is_pinned(column))
        affected_.push_back(column);
    }
    return affected_;
  }

  /// Rules take for granted that no lower bound is above its upper bound.
  void check_bounds() {
    const auto uncrossed = [&](Range range) {
      if (!(range.width() >= -kToleratedViolation)) reducer_.report_infeasible();
      return Range{range.upper, range.upper};
    };
    for (const Column column : problem_.loaded_columns()) {
      const Range bounds = problem_.bounds(column);
      if (!(bounds.width() >= 0)) problem_.set_bounds(column, uncrossed(bounds));
    }
    for (Row row = 0; row < problem_.row_count(); ++row) {
      const Range sides = problem_.sides(row);
      if (!(sides.width() >= 0)) problem_.set_sides(row, uncrossed(sides));
    }
  }

  /// Empties the work lists. False if presolve must stop.
  bool drain() {
    WorkList& rows = problem_.changed_rows();
    WorkList& columns = problem_.changed_columns();
    while (!rows.empty() || !columns.empty() || !long_rows_.empty()) {
      for (Index left = rows.size(); left > 0; --left) {
        const Row row = rows.pop();
        if (size_of(problem_.row(row)) > kLongRow) {
          long_rows_.push(row);
        } else if (!visit_row(row)) {
          return false;
        }
      }
      for (Index left = columns.size(); left > 0; --left) {
        if (!visit_column(columns.pop())) return false;
      }
      if (!rows.empty() || !columns.empty()) continue;
      while (!long_rows_.empty()) {
        if (!visit_row(long_rows_.pop())) return false;
      }
    }
    return reducer_.proceed(0);
  }

  bool visit_row(Row row) {
    if (!problem_.has_row(row)) return true;
    row_times_[row] = time_;
    if (!reducer_.proceed(kWorkPerVisit + size_of(problem_.row(row)) * size_of(row_rules_) / 2)) {
      return false;
    }
    for (const Rule* rule : row_rules_) {
      rule->on_row(problem_, row, reducer_);
      observe(*rule);
      if (!problem_.has_row(row) || reducer_.status() != PresolveStatus::reduced) break;
    }
    return true;
  }

  bool visit_column(Column column) {
    if (!problem_.has_column(column)) return true;
    column_times_[column] = time_;
    if (!reducer_.proceed(kWorkPerVisit + size_of(problem_.column(column)))) return false;
    for (const Rule* rule : column_rules_) {
      rule->on_column(problem_, column, reducer_);
      observe(*rule);
      if (!problem_.has_column(column) || reducer_.status() != PresolveStatus::reduced) break;
    }
    return true;
  }

  Sweep* next_sweep() {
    if (problem_.live_count() == 0) return nullptr;
    const double enough = options_.repeat_share * problem_.live_count();
    for (Sweep& sweep : sweeps_) {
      const auto news = static_cast<double>(reducer_.reductions() - sweep.reductions_at_start);
      if (sweep.count < sweep.rule->most_sweeps && (sweep.count == 0 || news > enough)) {
        return &sweep;
      }
    }
    return nullptr;
  }

  void observe(const Rule& rule) {
    if (!options_.observer) return;
    if (reducer_.reductions() == observed_ && reducer_.status() == PresolveStatus::reduced) return;
    observed_ = reducer_.reductions();
    options_.observer(rule);
  }

  const EngineOptions& options_;
  Problem& problem_;
  Reducer& reducer_;
  std::vector<const Rule*> row_rules_;
  std::vector<const Rule*> column_rules_;
  std::vector<Sweep> sweeps_;
  WorkList long_rows_;
  std::int64_t observed_ = 0;

  int time_ = 0;                // The number of sweeps begun.
  std::vector<int> row_times_;  // Of the last change.
  std::vector<int> column_times_;
  std::vector<Column> affected_;
};

}  // namespace

void apply_rules(std::span<const Rule> rules, const EngineOptions& options, Problem& problem,
                 Reducer& reducer) {
  Engine(rules, options, problem, reducer).run();
}

}  // namespace foothold::presolving
