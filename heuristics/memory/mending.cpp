#include "memory/mending.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "base/overdraft.hpp"
#include "base/work_costs.hpp"
#include "foothold/mip/verifier.hpp"
#include "neighborhoods/fixer.hpp"
#include "neighborhoods/graph_order.hpp"
#include "search/violations.hpp"

namespace foothold::heuristics {
namespace {

constexpr std::uint64_t kMendingStream = 0x3e;
// A sub-MIP may go without a gain for a fixed amount of work and some passes over the model.
constexpr Work kLeastMendingWork = 5'000'000;
constexpr Work kMendingPasses = 1000;
constexpr Index kFewestFreed = 20;
// Beyond this share of the integers, a sub-MIP does the work of the tree twice.
constexpr double kLargestMendedShare = 0.25;

}  // namespace

std::vector<double> fitted(const mip::Model& model, std::span<const double> old) {
  const lp::LinearProgram& program = model.relaxation;
  std::vector<double> point(model.column_count());
  for (Column j = 0; j < model.column_count(); ++j) {
    const double value = j < size_of(old) ? old[j] : 0;
    point[j] = std::min(std::max(value, program.column_lower[j]), program.column_upper[j]);
    if (model.is_integer(j)) point[j] = std::rint(point[j]);
  }
  return point;
}

void offer_old_solutions(const Memory& memory, SolutionPool& pool, Budget& budget) {
  const mip::Model& model = pool.model();
  std::vector<std::pair<double, Index>> holding;
  for (Index k = 0; k < size_of(memory.solutions()) && (k == 0 || budget.remains()); ++k) {
    const mip::Verdict verdict = mip::verify(model, fitted(model, memory.solutions()[k]));
    budget.spend(work::kUpdate * mip::size_of_model(model));
    if (verdict.feasible()) holding.emplace_back(model.in_own_sense(verdict.objective), k);
  }
  std::ranges::sort(holding);
  for (const auto& [objective, k] : holding) {
    pool.offer(fitted(model, memory.solutions()[k]), kOldSolutionSource, budget);
    if (!budget.remains()) return;
  }
}

Mending::Mending(const Context& context, const Memory* memory)
    : context_(context),
      memory_(*memory),
      random_(context.options.seed, kMendingStream),
      search_(context.problem.model(), &context.archive.knowledge(),
              std::bind_front(&Mending::accept, this)) {}

Heuristic::Progress Mending::run(Budget& budget) {
  while (budget.remains() && !is_finished_) {
    if (search_.is_running()) {
      search(budget);
    } else {
      begin(budget);
    }
  }
  return is_finished_ ? Progress::finished : Progress::paused;
}

void Mending::survey(std::span<const double> old, Budget& budget) {
  const Problem& problem = context_.problem;
  const mip::Model& model = problem.model();
  center_ = rounded(model, problem.reduce(fitted(context_.pool.model(), old)));
  const std::vector<Column> origins = problem.original_columns();
  const auto is_old = [&](Column j) { return origins[j] < size_of(old); };

  std::vector<Row> damage;
  for (const RowExcess& excess : violations(model, center_)) damage.push_back(excess.row);
  for (Column j = 0; j < model.column_count(); ++j) {
    if (is_old(j)) continue;
    for (const Entry entry : model.relaxation.columns[j]) damage.push_back(entry.index);
  }
  std::erase_if(damage, [&](Row i) { return problem.rows()[i].empty(); });
  budget.spend(work::kUpdate * mip::size_of_model(model));

  order_ = nearest_first(problem, damage, random_, budget);
  std::erase_if(order_, [&](Column j) { return !model.is_integer(j); });
  std::reverse(order_.begin(), order_.end());
  const auto first_new = std::stable_partition(order_.begin(), order_.end(), is_old);
  has_damage_ = !damage.empty();
  free_count_ = static_cast<Index>(order_.end() - first_new);
}

void Mending::begin(Budget& budget) {
  Overdraft set_up(budget);
  const Index count = size_of(memory_.solutions());
  const bool is_first = surveys_ == 0;
  if (is_first || (!has_solution() && surveys_ <= count)) {
    // If none of them is a solution but for its new columns, the latest is the one to mend.
    survey(memory_.solutions()[surveys_ % count], set_up);
    if (surveys_++ == count) {
      context_.archive.add_near_miss(center_);
      free_count_ = std::max(2 * free_count_, kFewestFreed);
    }
  } else {
    free_count_ = std::max(2 * free_count_, kFewestFreed);
  }
  const double share = 1.0 * free_count_ / std::max(1, size_of(order_));
  const bool is_too_wide = share > kLargestMendedShare && context_.pool.has_incumbent();
  is_finished_ = order_.empty() || (!is_first && (is_too_wide || (has_solution() && !has_damage_)));
  if (is_finished_) return;
  std::optional<mip::ModelChanges> changes =
      fix_around(context_.archive.knowledge(), context_.cutoff(), order_, center_, share, set_up);
  if (!changes) return end();
  patience_ = kLeastMendingWork + kMendingPasses * mip::size_of_model(context_.problem.model());
  work_without_gain_ = 0;
  search_.start(std::move(*changes), context_.tree_options(), set_up);
}

void Mending::search(Budget& budget) {
  search_.tree().report_incumbent(context_.pool.objective());
  Budget stretch = budget.slice(patience_ - work_without_gain_);
  const double before = context_.pool.objective();
  const bool is_exhausted = search_.run(stretch).has_value();
  work_without_gain_ =
      context_.pool.objective() < before ? 0 : work_without_gain_ + stretch.spent();
  if (is_exhausted) {
    end();
  } else if (work_without_gain_ >= patience_) {
    is_finished_ = true;
  }
}

void Mending::end() { is_finished_ = free_count_ >= size_of(order_); }

bool Mending::has_solution() const {
  return has_accepted_ || context_.pool.credit(kOldSolutionSource).incumbents > 0;
}

bool Mending::accept(std::span<const double> point, Budget& budget) {
  if (context_.offer(point, budget) != SolutionPool::Offer::upheld) return false;
  center_.assign(point.begin(), point.end());
  has_accepted_ = true;
  return true;
}

}  // namespace foothold::heuristics
