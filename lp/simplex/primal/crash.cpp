#include "simplex/primal/crash.hpp"

#include <algorithm>
#include <cmath>
#include <queue>
#include <utility>

namespace foothold::lp {
namespace {

// A pivot must be this share of its column's largest entry, or the triangle is ill-conditioned.
constexpr double kLeastPivotShare = 0.1;

/// Higher for a column that is more likely to be basic in the end.
double merit(const ScaledProgram& program, Column column, double largest_cost) {
  const int missing_bounds = static_cast<int>(std::isinf(program.lower(column))) +
                             static_cast<int>(std::isinf(program.upper(column)));
  return missing_bounds - 0.1 * program.cost(column) / largest_cost -
         0.01 * program.columns()[column].size();
}

/// An equation is open until it has a pivot or is given up.
class TriangularCrash {
 public:
  explicit TriangularCrash(const ScaledProgram& program)
      : program_(program),
        rows_(program.columns().packed().transposed(program.row_count())),
        is_basic_(program.variable_count(), true),
        is_open_(program.row_count(), false),
        open_count_(program.column_count(), 0) {
    std::fill_n(is_basic_.begin(), program.column_count(), false);
    for (Column column = 0; column < program.column_count(); ++column) {
      largest_cost_ = std::max(largest_cost_, std::abs(program.cost(column)));
    }
  }

  std::vector<bool> run() {
    const std::vector<Row> equations = open_equations();
    for (Column column = 0; column < program_.column_count(); ++column) offer(column);
    for (const Row longest : equations) {
      while (!singletons_.empty()) take_best_singleton();
      // With no singleton left, giving up the longest equation makes the most new ones.
      if (is_open_[longest]) close(longest);
    }
    return is_basic_;
  }

 private:
  [[nodiscard]] bool is_fixed(Variable v) const { return program_.lower(v) == program_.upper(v); }

  /// Returns them, longest first.
  std::vector<Row> open_equations() {
    std::vector<Row> equations;
    for (Row row = 0; row < program_.row_count(); ++row) {
      if (!is_fixed(program_.column_count() + row)) continue;
      equations.push_back(row);
      is_open_[row] = true;
      for (const Entry entry : rows_[row]) ++open_count_[entry.index];
    }
    std::ranges::stable_sort(equations,
                             [&](Row a, Row b) { return rows_[a].size() > rows_[b].size(); });
    return equations;
  }

  void offer(Column column) {
    if (open_count_[column] != 1 || is_fixed(column)) return;
    singletons_.emplace(merit(program_, column, largest_cost_), column);
  }

  void close(Row row) {
    is_open_[row] = false;
    for (const Entry entry : rows_[row]) {
      --open_count_[entry.index];
      offer(entry.index);
    }
  }

  void take_best_singleton() {
    const Column column = singletons_.top().second;
    singletons_.pop();
    if (open_count_[column] != 1) return;
    Entry pivot{};
    double largest = 0;
    for (const Entry entry : program_.columns()[column]) {
      if (is_open_[entry.index]) pivot = entry;
      largest = std::max(largest, std::abs(entry.value));
    }
    if (std::abs(pivot.value) <= kLeastPivotShare * largest) return;
    is_basic_[column] = true;
    is_basic_[program_.column_count() + pivot.index] = false;
    close(pivot.index);
  }

  const ScaledProgram& program_;
  SparseMatrix rows_;
  std::vector<bool> is_basic_;
  std::vector<bool> is_open_;
  std::vector<Index> open_count_;  // By column: its entries in open equations.
  double largest_cost_ = 1;
  std::priority_queue<std::pair<double, Column>> singletons_;  // By merit.
};

}  // namespace

std::vector<bool> crash_basis(const ScaledProgram& program) {
  return TriangularCrash(program).run();
}

}  // namespace foothold::lp
