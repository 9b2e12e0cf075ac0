#include "round_trip.hpp"

#include <algorithm>
#include <cmath>

#include "foothold/lp/simplex.hpp"
#include "presolve/lp_rules.hpp"
#include "support/certificates.hpp"
#include "support/random_lp.hpp"

namespace foothold::test {
namespace {

lp::Solution solved(const lp::LinearProgram& program) {
  Budget budget;
  lp::Simplex simplex(program);
  simplex.solve(budget);
  return simplex.solution();
}

/// Adds structure to a program in such a way that a given point stays feasible.
class Planter {
 public:
  Planter(lp::LinearProgram& program, std::vector<double> point, Random& random)
      : program_(program), point_(std::move(point)), random_(random) {}

  void plant() {
    const SparseMatrix rows = program_.columns.transposed(program_.row_count());
    switch (random_.below(rows.size() == 0 ? 3 : 6)) {
      case 0: return add_row({{any_column(), factor()}, {any_column(), factor()}}, true);
      case 1: return add_forcing_row();
      case 2: return add_parallel_column();
      case 3: return add_combination(rows, 1);
      case 4: return add_combination(rows, 2);
      default: return add_slack();
    }
  }

 private:
  Column any_column() { return random_.below(program_.column_count()); }
  double factor() { return std::ldexp(random_.chance(0.5) ? 1 : -1, random_.between(-1, 1)); }
  double room() { return random_.chance(0.4) ? kInfinity : random_.between(0, 2); }

  void add_row(const std::vector<Entry>& entries, bool equation, double below = 0,
               double above = 0) {
    std::vector<double> dense(program_.column_count(), 0.0);
    for (const auto [column, value] : entries) dense[column] += value;
    SparseMatrix row;
    for (Column column = 0; column < size_of(dense); ++column) {
      if (std::abs(dense[column]) > 1e-9) row.add_entry(column, dense[column]);
    }
    row.close_vector();
    const double lower = row[0].dot(point_) - (equation ? 0 : below);
    const double upper = row[0].dot(point_) + (equation ? 0 : above);
    program_.add_rows(row, {&lower, 1}, {&upper, 1});
  }

  void add_forcing_row() {
    std::vector<Entry> entries;
    for (Column column = 0; column < program_.column_count() && entries.size() < 3; ++column) {
      if (point_[column] == program_.column_lower[column]) entries.push_back({column, 2});
      if (point_[column] == program_.column_upper[column]) entries.push_back({column, -1});
    }
    add_row(entries, false, room(), 0);
  }

  void add_combination(const SparseMatrix& rows, int count) {
    std::vector<Entry> entries;
    for (int k = 0; k < count; ++k) {
      const double weight = factor();
      for (const auto [column, value] : rows[random_.below(rows.size())]) {
        entries.push_back({column, weight * value});
      }
    }
    add_row(entries, random_.chance(0.4), room(), room());
  }

  void add_column(double cost, const SparseVector& entries) {
    program_.add_column(cost, -room(), room(), entries.view());
    point_.push_back(0);
  }

  void add_parallel_column() {
    const Column original = any_column();
    const double ratio = factor();
    SparseVector entries;
    for (const auto [row, value] : program_.columns[original]) entries.add(row, ratio * value);
    add_column(ratio * program_.cost[original] + (random_.chance(0.6) ? 0 : factor()), entries);
  }

  void add_slack() {
    SparseVector entries;
    entries.add(random_.below(program_.row_count()), factor());
    add_column(random_.chance(0.5) ? 0 : factor(), entries);
  }

  lp::LinearProgram& program_;
  std::vector<double> point_;
  Random& random_;
};

}  // namespace

lp::Presolved presolve_with(const lp::LinearProgram& program, const RuleNames& names) {
  std::vector<presolving::Rule> rules = presolving::lp_rules();
  std::erase_if(rules, [&](const presolving::Rule& rule) {
    return !names.empty() && std::ranges::count(names, rule.name) == 0;
  });
  Budget budget;
  return lp::presolve(program, rules, budget);
}

std::string round_trip_fault(const lp::LinearProgram& program, const lp::Presolved& presolved) {
  const lp::Status expected = solved(program).status;
  if (presolved.status == PresolveStatus::infeasible) {
    return expected == lp::Status::infeasible ? "" : "wrongly infeasible";
  }
  if (presolved.status == PresolveStatus::unbounded_or_infeasible) {
    return expected == lp::Status::optimal ? "a wrong ray" : "";
  }
  const lp::Solution reduced = solved(presolved.program);
  if (reduced.status != expected) return "another status";
  if (expected != lp::Status::optimal) return "";
  const lp::Solution restored = presolved.restore(program, reduced);
  if (std::abs(restored.objective - reduced.objective) > 1e-6 * (1 + std::abs(reduced.objective))) {
    return "another objective";
  }
  if (std::string fault = optimality_fault(program, restored); !fault.empty()) return fault;
  if (std::string fault = basis_fault(program, restored); !fault.empty()) return fault;

  Budget budget;
  lp::Simplex simplex(program);
  simplex.set_basis(restored.basis);
  if (simplex.solve(budget) != lp::Status::optimal || simplex.iterations() > 0) return "pivots";

  lp::Solution values_only;
  values_only.values = reduced.values;
  return feasibility_fault(program, presolved.restore(program, values_only).values);
}

lp::LinearProgram structured_lp(Random& random, Index size) {
  lp::LinearProgram program = random_lp(random, random_shape(random, size));
  const lp::Solution solution = solved(program);
  if (solution.status != lp::Status::optimal) return program;
  Planter planter(program, solution.values, random);
  for (int count = random.between(0, 6); count > 0; --count) planter.plant();
  for (double& cost : program.cost) {
    if (random.chance(0.1)) cost = 0;
  }
  return program;
}

}  // namespace foothold::test
