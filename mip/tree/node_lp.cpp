#include "tree/node_lp.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "base/infinite_bounds.hpp"
#include "base/overdraft.hpp"
#include "model/disjuncts.hpp"
#include "model/tolerances.hpp"

namespace foothold::mip {
namespace {

/// Each bound change visits the proofs that hold its column, so they are few and short.
constexpr Index kMostProofs = 100;
constexpr Index kShortProof = 30;
constexpr double kProofLengthPerColumn = 0.1;

constexpr Work kSetUpWorkPerEntry = 20;
constexpr Work kCliqueWorkPerEntry = 100;

std::optional<Model> with_free_indicator_rows(const Model& model) {
  if (model.indicators.empty()) return std::nullopt;
  Model extended = model;
  extended.row_names.clear();
  extended.relaxation = with_indicator_rows(model);
  return extended;
}

CliqueTable find_cliques(const Model& model, const SparseMatrix& rows, const TreeOptions& options,
                         Budget& budget) {
  const Work size = Work{rows.nonzeros()} + model.row_count() + model.column_count();
  budget.spend(kSetUpWorkPerEntry * size);
  if (!options.propagation && !options.cuts) return CliqueTable(model.column_count());
  Overdraft allowance(budget, kCliqueWorkPerEntry * size);
  return {model, rows, allowance};
}

}  // namespace

NodeLp::NodeLp(const Model& model, const TreeOptions& options, Budget& budget)
    : given_(model),
      options_(options),
      extended_(with_free_indicator_rows(model)),
      model_(extended_ ? *extended_ : model),
      rows_(model_.relaxation.columns.transposed(model_.row_count())),
      cliques_(find_cliques(model_, rows_, options, budget)),
      system_(model_, rows_),
      domain_(system_, &cliques_),
      simplex_(model_.relaxation, {.seed = options.seed}),
      proof_(model_.relaxation, rows_),
      tracking_(model.column_count(), Tracking::ignored) {
  for (Column column = 0; column < model.column_count(); ++column) {
    if (model.is_integer(column)) integers_.push_back(column);
    const bool in_disjunction =
        model.has_disjunctions() &&
        !(system_.sets_with(column).empty() && system_.semi_continuity_of(column).empty());
    if (!model.is_integer(column) && !in_disjunction) continue;
    tracking_[column] = Tracking::stale;
    stale_.push_back(column);
  }
}

void NodeLp::set_cutoff(double cutoff) {
  assert(cutoff <= cutoff_ && "deductions from a lower cutoff would stay");
  if (cutoff == cutoff_) return;
  cutoff_ = cutoff;
  domain_.set_cutoff(cutoff);
}

void NodeLp::mark_stale(Domain::Mark first, Domain::Mark end) {
  for (Domain::Mark position = first; position < end; ++position) {
    const Column column = domain_.changed_column(position);
    if (tracking_[column] != Tracking::loaded) continue;
    tracking_[column] = Tracking::stale;
    stale_.push_back(column);
  }
}

void NodeLp::undo(Domain::Mark mark) {
  mark_stale(mark, loaded_mark_);
  loaded_mark_ = std::min(loaded_mark_, mark);
  domain_.undo(mark);
}

bool NodeLp::propagate(Budget& budget) {
  return options_.propagation ? domain_.propagate(budget) : !domain_.infeasible();
}

void NodeLp::load_bounds() {
  mark_stale(loaded_mark_, domain_.mark());
  loaded_mark_ = domain_.mark();
  for (const Column column : stale_) {
    tracking_[column] = Tracking::loaded;
    const auto [lower, upper] = simplex_.column_bounds(column);
    if (lower != domain_.lower(column) || upper != domain_.upper(column)) {
      simplex_.set_column_bounds(column, domain_.lower(column), domain_.upper(column));
    }
    if (extended_) load_indicators(column);
  }
  stale_.clear();
  assert(std::ranges::all_of(integers_, [&](Column column) {
    const auto [lower, upper] = simplex_.column_bounds(column);
    return lower == lp::as_bound(domain_.lower(column)) &&
           upper == lp::as_bound(domain_.upper(column));
  }));
}

void NodeLp::load_indicators(Column trigger) {
  for (const Entry entry : system_.triggered_by(trigger)) {
    const IndicatorRow* row = system_.indicator(entry.index);
    const bool active = domain_.enforces(*row);
    simplex_.set_row_bounds(given_.row_count() + static_cast<Row>(row - model_.indicators.data()),
                            active ? row->lower : -kInfinity, active ? row->upper : kInfinity);
  }
}

lp::Status NodeLp::solve(Budget& budget, std::int64_t iteration_limit) {
  load_bounds();
  solved_since_checkpoint_ = true;
  simplex_.set_objective_cutoff(cutoff_);
  return noted(simplex_.solve(budget, lp::Method::dual, iteration_limit), budget);
}

lp::Status NodeLp::noted(lp::Status status, Budget& budget) {
  if (status != lp::Status::optimal) return status;
  fractional_.clear();
  const std::span<const double> values = simplex_.values();
  for (const Column column : integers_) {
    const double value = values[column];
    if (value <= domain_.lower(column) || value >= domain_.upper(column)) continue;
    if (!is_integral(value)) fractional_.push_back({column, value});
  }
  budget.spend(size_of(integers_));
  return status;
}

lp::LinearProgram NodeLp::program() const {
  lp::LinearProgram program = model_.relaxation;
  for (Column column = 0; column < program.column_count(); ++column) {
    program.column_lower[column] = simplex_.column_bounds(column).lower;
    program.column_upper[column] = simplex_.column_bounds(column).upper;
  }
  for (Row row = given_.row_count(); row < program.row_count(); ++row) {
    program.row_lower[row] = simplex_.row_bounds(row).lower;
    program.row_upper[row] = simplex_.row_bounds(row).upper;
  }
  return program;
}

void NodeLp::checkpoint() {
  load_bounds();
  simplex_.checkpoint();
  solved_since_checkpoint_ = false;
  checkpoint_mark_ = domain_.mark();
}

void NodeLp::roll_back() {
  if (std::exchange(solved_since_checkpoint_, false)) simplex_.roll_back();
  loaded_mark_ = checkpoint_mark_;
  domain_.undo(checkpoint_mark_);
}

void NodeLp::make_bounds_global() {
  for (; global_mark_ < domain_.mark(); ++global_mark_) {
    const Column column = domain_.changed_column(global_mark_);
    proof_.set_global_bounds(column, domain_.lower(column), domain_.upper(column));
  }
}

void NodeLp::learn_proof(lp::Status status, Budget& budget) {
  if (!options_.proofs || !options_.propagation) return;
  const bool cut_off = status == lp::Status::cut_off;
  const auto longest = static_cast<Index>(kShortProof + kProofLengthPerColumn * size_of(integers_));
  if (!proof_.derive(proof().multipliers, cut_off, budget)) return;
  proof_.drop_unchanged(domain_, [&](Column column) { return !model_.is_integer(column); });
  if (proof_.entries().size() > longest)
    proof_.drop_unchanged(domain_, [](Column) { return true; });
  if (proof_.entries().size() > longest) return;
  if (domain_.learned_count() >= permanent_proofs_ + kMostProofs) {
    domain_.forget(permanent_proofs_, kMostProofs / 2);
  }
  domain_.learn(proof_.entries(), proof_.limit(), cut_off);
}

void NodeLp::learn_root_duals(Budget& budget) {
  make_bounds_global();
  if (!options_.reduced_cost_fixing || !proof_.derive(proof().multipliers, true, budget)) return;
  proof_.drop_unchanged(domain_, [&](Column column) { return !model_.is_integer(column); });
  domain_.forget(permanent_proofs_, 0);
  domain_.learn(proof_.entries(), proof_.limit(), true);
  ++permanent_proofs_;
}

Model NodeLp::restricted_model() const {
  Model restricted = given_;
  restricted.row_names.clear();
  for (Column column = 0; column < given_.column_count(); ++column) {
    if (tracking_[column] == Tracking::ignored) continue;
    restricted.relaxation.column_lower[column] = domain_.lower(column);
    restricted.relaxation.column_upper[column] = domain_.upper(column);
  }
  return restricted;
}

}  // namespace foothold::mip
