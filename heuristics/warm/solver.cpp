#include "foothold/heuristics/solver.hpp"

#include <chrono>
#include <new>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <utility>

#include "foothold/heuristics/duals.hpp"
#include "foothold/mip/verifier.hpp"
#include "log/progress_table.hpp"
#include "memory/memory.hpp"
#include "solver/solve_with_memory.hpp"
#include "warm/lp_run.hpp"

namespace foothold {
namespace {

using heuristics::Memory;

/// The caller may give the same known rows to each solve. The first of equal rows stays.
void drop_repeated_rows(std::vector<LinearRow>& rows) {
  std::set<std::vector<double>> seen;
  std::vector<LinearRow> distinct;
  for (LinearRow& row : rows) {
    std::vector<double> numbers{row.lower, row.upper};
    for (const auto [j, value] : row.entries) numbers.insert(numbers.end(), {1.0 * j, value});
    if (seen.insert(std::move(numbers)).second) distinct.push_back(std::move(row));
  }
  rows = std::move(distinct);
}

Result search_with_memory(const mip::Model& model, const Options& options, Memory& memory,
                          Budget& budget) {
  memory.kept_simplex().drop();
  Result result = heuristics::solve_with_memory(model, options, &memory, budget);
  for (Index k = size_of(result.pool); k-- > 1;) memory.add_solution(model, result.pool[k].point);
  if (result.objective) memory.add_solution(model, result.point);
  memory.set_expects_proof(result.status == SolveStatus::optimal);
  drop_repeated_rows(result.lazy_rows);
  memory.lazy_rows() = result.lazy_rows;
  return result;
}

Result solve_lp_with_memory(const mip::Model& model, const Options& options, Memory& memory,
                            Budget& budget) {
  const Budget::Clock::time_point start = Budget::Clock::now();
  const Work earlier_work = budget.spent();
  std::optional<Result> result = heuristics::solve_by_kept_simplex(model, options, memory, budget);
  if (!result) {
    result = search_with_memory(model, options, memory, budget);
    // A point that holds only within a wide `feasibility_tolerance` has no duals.
    if (result->status == SolveStatus::optimal && mip::verify(model, result->point).feasible() &&
        add_duals(model, options, *result, budget)) {
      memory.set_basis(result->basis);
    }
  }
  result->work = budget.spent() - earlier_work;
  result->seconds = std::chrono::duration<double>(Budget::Clock::now() - start).count();
  return std::move(*result);
}

Result solve_from_memory(const mip::Model& model, const Options& options, Memory& memory,
                         Budget& budget) {
  memory.review_lazy_rows(static_cast<bool>(options.lazy_rows));
  if (memory.lazy_rows().empty()) {
    return heuristics::is_plain_lp(model, options)
               ? solve_lp_with_memory(model, options, memory, budget)
               : search_with_memory(model, options, memory, budget);
  }
  Options with_rows = options;
  std::vector<LinearRow>& known = with_rows.known_lazy_rows;
  known.insert(known.end(), memory.lazy_rows().begin(), memory.lazy_rows().end());
  return search_with_memory(model, with_rows, memory, budget);
}

}  // namespace

Solver::Solver(mip::Sense sense) : Solver(mip::ModelBuilder(sense)) {}

Solver::Solver(mip::Model model) : Solver(mip::ModelBuilder(std::move(model))) {}

Solver::Solver(mip::ModelBuilder builder) : ModelBuilder(std::move(builder)) {}

Solver::Solver(const Solver& other)
    : ModelBuilder(other),
      memory_(other.memory_ ? std::make_unique<Memory>(*other.memory_) : nullptr) {}

Solver& Solver::operator=(const Solver& other) {
  if (memory_) check_not_frozen();
  if (this != &other) *this = Solver(other);
  return *this;
}

Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

/// A memory that fails to follow is lost, since it would no longer fit the model.
Memory& Solver::caught_up() {
  check_not_frozen();
  const Changes changes = take_changes();
  std::unique_ptr<Memory> memory = std::move(memory_);
  heuristics::Descent descent{changes.kept_columns, changes.kept_rows,
                              changes.has_set_coefficients};
  if (!memory) {
    memory = std::make_unique<Memory>();
    descent = {};
  }
  memory->follow(descent, model());
  memory_ = std::move(memory);
  return *memory_;
}

Result Solver::solve(const Options& options, Budget& budget) {
  Memory& memory = caught_up();
  set_frozen(true);
  try {
    Result result = heuristics::with_log(model(), options, [&](const Options& watched) {
      return solve_from_memory(model(), watched, memory, budget);
    });
    set_frozen(false);
    return result;
  } catch (const std::bad_alloc&) {
    memory.kept_simplex().drop();  // It may have stopped in the middle of a pivot.
    set_frozen(false);
    throw;
  } catch (...) {
    set_frozen(false);
    throw;
  }
}

Result Solver::solve(const Options& options, const Limits& limits) {
  Budget budget(limits.from_now());
  return solve(options, budget);
}

lp::Basis Solver::basis() { return caught_up().basis(); }

void Solver::set_basis(const lp::Basis& basis) {
  const bool is_empty = basis.columns.empty() && basis.rows.empty();
  if (!is_empty &&
      (size_of(basis.columns) != column_count() || size_of(basis.rows) != row_count())) {
    throw std::invalid_argument("the basis has " + std::to_string(basis.columns.size()) +
                                " columns and " + std::to_string(basis.rows.size()) +
                                " rows, but the model has " + std::to_string(column_count()) +
                                " and " + std::to_string(row_count()));
  }
  caught_up().set_basis(basis);
}

std::vector<LinearRow> Solver::lazy_rows() { return caught_up().lazy_rows(); }

void Solver::forget_lazy_rows() { caught_up().lazy_rows().clear(); }

void Solver::forget() {
  check_not_frozen();
  memory_.reset();
}

}  // namespace foothold
