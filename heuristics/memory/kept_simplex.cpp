#include "memory/kept_simplex.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "base/work_costs.hpp"

namespace foothold::heuristics {
namespace {

// The simplex method gets this much work, and some passes over the program, before it gets help.
constexpr Work kColdHeadStart = 1'000'000;
constexpr Work kColdPasses = 50;
constexpr Work kWarmHeadStart = 10'000'000;
constexpr Work kWarmPasses = 500;
// New rows and columns are scaled each by itself, so all are scaled anew after this much growth.
constexpr Work kGrowthToRescale = 2;

Work size_of_program(const lp::LinearProgram& program) {
  return Work{program.columns.nonzeros()} + program.row_count() + program.column_count();
}

auto numbers_of(const lp::LinearProgram& program) {
  return std::tie(program.cost, program.column_lower, program.column_upper, program.row_lower,
                  program.row_upper, program.columns.starts, program.columns.indices,
                  program.columns.values);
}

}  // namespace

KeptSimplex::ColdSolve::ColdSolve(lp::LinearProgram given, std::uint64_t seed)
    : program(std::move(given)),
      solve(program, {.seed = seed}, kColdHeadStart + kColdPasses * size_of_program(program)) {}

void KeptSimplex::follow(const Descent& descent, const lp::LinearProgram& program) {
  if (!simplex_) return;
  const Index kept_rows = size_of(descent.kept_rows);
  const bool has_mostly_other_rows =
      2 * kept_rows < std::max(simplex_->row_count(), program.row_count());
  if (descent.has_set_coefficients || has_mostly_other_rows ||
      size_of_program(program) > kGrowthToRescale * scaled_size_) {
    return drop();
  }
  simplex_->remove_rows(removed_of(descent.kept_rows, simplex_->row_count()));
  simplex_->remove_columns(removed_of(descent.kept_columns, simplex_->column_count()));
  if (simplex_->column_count() < program.column_count()) add_new_columns(program);
  if (kept_rows < program.row_count()) add_new_rows(program);
}

void KeptSimplex::add_new_columns(const lp::LinearProgram& program) {
  const Column first = simplex_->column_count();
  const Index row_count = simplex_->row_count();
  SparseMatrix columns;
  for (Column j = first; j < program.column_count(); ++j) {
    for (const auto [i, value] : program.columns[j]) {
      if (i < row_count) columns.add_entry(i, value);
    }
    columns.close_vector();
  }
  simplex_->add_columns(columns, std::span(program.cost).subspan(first),
                        std::span(program.column_lower).subspan(first),
                        std::span(program.column_upper).subspan(first));
}

void KeptSimplex::add_new_rows(const lp::LinearProgram& program) {
  const Row first = simplex_->row_count();
  SparseMatrix columns;
  for (Column j = 0; j < program.column_count(); ++j) {
    for (const auto [i, value] : program.columns[j]) {
      if (i >= first) columns.add_entry(i - first, value);
    }
    columns.close_vector();
  }
  simplex_->add_rows(columns.transposed(program.row_count() - first),
                     std::span(program.row_lower).subspan(first),
                     std::span(program.row_upper).subspan(first));
}

void KeptSimplex::drop() {
  assisted_.reset();
  simplex_.reset();
  cold_.reset();
}

void KeptSimplex::begin(const lp::LinearProgram& program, const lp::Basis& basis,
                        std::uint64_t seed, Budget& budget) {
  program_ = &program;
  assisted_.reset();
  spent_alone_ = 0;
  if (simplex_) {
    for (Column j = 0; j < program.column_count(); ++j) {
      simplex_->set_column_bounds(j, program.column_lower[j], program.column_upper[j]);
      simplex_->set_cost(j, program.cost[j]);
    }
    for (Row i = 0; i < program.row_count(); ++i) {
      simplex_->set_row_bounds(i, program.row_lower[i], program.row_upper[i]);
    }
    budget.spend(work::kInsert * (Work{program.column_count()} + program.row_count()));
  } else {
    scaled_size_ = size_of_program(program);
    budget.spend(work::kBuild * scaled_size_);
    if (!basis.columns.empty() || !basis.rows.empty()) {
      cold_.reset();
      simplex_.emplace(program, lp::SimplexOptions{.seed = seed}).set_basis(basis);
    } else if (!cold_ || numbers_of(cold_->program) != numbers_of(program)) {
      cold_.reset();
      cold_ = std::make_unique<ColdSolve>(program, seed);
    }
  }
  earlier_iterations_ = simplex_ ? simplex_->iterations() : cold_->solve.iterations();
}

lp::Status KeptSimplex::solve(Budget& budget) {
  const lp::Status status = cold_ ? solve_cold(budget) : solve_warm(budget);
  return status == lp::Status::interrupted ? status : simplex_->confirm(budget);
}

lp::Status KeptSimplex::solve_cold(Budget& budget) {
  const lp::Status status = cold_->solve.solve(budget);
  if (status == lp::Status::interrupted) return status;
  const std::int64_t total = cold_->solve.iterations();
  simplex_ = std::move(cold_->solve.simplex());
  earlier_iterations_ -= total - simplex_->iterations();
  cold_.reset();
  return status;
}

/// After a large change the basis may be worth little, and the interior point method far quicker.
lp::Status KeptSimplex::solve_warm(Budget& budget) {
  if (!assisted_) {
    const Work head_start = kWarmHeadStart + kWarmPasses * size_of_program(*program_);
    Budget turn = budget.slice(std::max<Work>(head_start - spent_alone_, 0));
    const lp::Status status = simplex_->solve(turn);
    spent_alone_ += turn.spent();
    if (status != lp::Status::interrupted || !budget.remains()) return status;
    assisted_ = std::make_unique<lp::AssistedSimplex>(*program_, *simplex_, spent_alone_,
                                                      lp::Method::automatic);
  }
  return assisted_->solve(budget);
}

std::int64_t KeptSimplex::iterations() const {
  return (simplex_ ? simplex_->iterations() : cold_->solve.iterations()) +
         (assisted_ ? assisted_->iterations() : 0) - earlier_iterations_;
}

}  // namespace foothold::heuristics
