#include "tree/node/node_lp.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "base/infinite_bounds.hpp"
#include "model/disjuncts.hpp"

namespace foothold::mip {
namespace {

/// Each bound change visits the proofs that hold its column, so they must be short.
constexpr Index kShortProof = 30;
constexpr double kProofLengthPerColumn = 0.1;

}  // namespace

NodeLp::NodeLp(Knowledge& knowledge, const TreeOptions& options, lp::Simplex simplex)
    : structure_(knowledge.structure()),
      options_(options),
      domain_(structure_),
      sharing_(knowledge, domain_),
      simplex_(std::move(simplex)),
      proof_(structure_, domain_, &extra_rows_),
      analysis_(domain_),
      tracking_(model().column_count(), Tracking::ignored) {
  for (const IndicatorRow& row : model().indicators) extra_rows_.add(row.entries.view(), kInfinity);
  if (knowledge.lazy_rows()) lazy_rows_.emplace(*knowledge.lazy_rows(), simplex_, extra_rows_);
  attach_simplex();
}

void NodeLp::reset_simplex(const lp::Simplex& simplex) {
  simplex_ = simplex;
  attach_simplex();
}

void NodeLp::attach_simplex() {
  if (extra_rows_.size() > 0) {
    simplex_.add_rows(extra_rows_.rows, extra_rows_.lower_sides(), extra_rows_.limits);
  }
  const InequalitySystem& system = domain_.system();
  stale_.clear();
  for (Column column = 0; column < model().column_count(); ++column) {
    const bool in_disjunction =
        model().has_disjunctions() &&
        !(system.sets_with(column).empty() && system.semi_continuity_of(column).empty());
    if (!model().is_integer(column) && !in_disjunction) continue;
    tracking_[column] = Tracking::stale;
    stale_.push_back(column);
  }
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
    if (!model().indicators.empty()) load_indicators(column);
  }
  stale_.clear();
  assert(std::ranges::all_of(integers(), [&](Column column) {
    const auto [lower, upper] = simplex_.column_bounds(column);
    return lower == lp::as_bound(domain_.lower(column)) &&
           upper == lp::as_bound(domain_.upper(column));
  }));
}

void NodeLp::load_indicators(Column trigger) {
  for (const Entry entry : domain_.system().triggered_by(trigger)) {
    const IndicatorRow* row = domain_.system().indicator(entry.index);
    const bool active = domain_.enforces(*row);
    simplex_.set_row_bounds(model().row_count() + static_cast<Row>(row - model().indicators.data()),
                            active ? row->lower : -kInfinity, active ? row->upper : kInfinity);
  }
}

lp::Status NodeLp::solve(Budget& budget, std::int64_t iteration_limit) {
  load_bounds();
  solved_since_checkpoint_ = true;
  simplex_.set_objective_cutoff(cutoff());
  return noted(simplex_.solve(budget, lp::Method::dual, iteration_limit), budget);
}

lp::Status NodeLp::noted(lp::Status status, Budget& budget) {
  if (status != lp::Status::optimal) return status;
  fractional_.clear();
  const std::span<const double> values = simplex_.values();
  for (const Column column : integers()) {
    const double value = values[column];
    if (value <= domain_.lower(column) || value >= domain_.upper(column)) continue;
    if (std::abs(value - std::rint(value)) > options_.integrality_tolerance) {
      fractional_.push_back({column, value});
    }
  }
  budget.spend(size_of(integers()));
  return status;
}

bool NodeLp::separate(Budget& budget) {
  if (!lazy_rows_ || !lazy_rows_->separate(fractional_.empty(), budget)) return false;
  has_new_rows_ = true;
  return true;
}

lp::LinearProgram NodeLp::program() const {
  lp::LinearProgram program = with_indicator_rows(model());
  for (Column column = 0; column < program.column_count(); ++column) {
    program.column_lower[column] = simplex_.column_bounds(column).lower;
    program.column_upper[column] = simplex_.column_bounds(column).upper;
  }
  for (Row row = model().row_count(); row < program.row_count(); ++row) {
    program.row_lower[row] = simplex_.row_bounds(row).lower;
    program.row_upper[row] = simplex_.row_bounds(row).upper;
  }
  if (lazy_rows_) lazy_rows_->append_to(program);
  return program;
}

void NodeLp::checkpoint() {
  load_bounds();
  simplex_.checkpoint();
  if (lazy_rows_) checkpoint_basis_ = simplex_.store_basis();
  solved_since_checkpoint_ = has_new_rows_ = false;
  checkpoint_mark_ = domain_.mark();
}

void NodeLp::roll_back() {
  if (has_new_rows_) {
    undo(checkpoint_mark_);
    load_bounds();
    return simplex_.load_basis(checkpoint_basis_);
  }
  if (std::exchange(solved_since_checkpoint_, false)) simplex_.roll_back();
  loaded_mark_ = checkpoint_mark_;
  domain_.undo(checkpoint_mark_);
}

bool NodeLp::analyze(lp::Status status, Budget& budget) {
  const bool is_empty = status == lp::Status::infeasible;
  return proof_.derive(is_empty ? simplex_.infeasibility_ray() : simplex_.duals(), !is_empty,
                       budget) &&
         analysis_.analyze(proof_, budget);
}

void NodeLp::learn_proof(lp::Status status, Budget& budget) {
  if (!options_.proofs || !options_.propagation) return;
  const bool cut_off = status == lp::Status::cut_off;
  const double longest = kShortProof + kProofLengthPerColumn * size_of(integers());
  if (!proof_.derive(proof().multipliers, cut_off, budget)) return;
  proof_.drop_unchanged(false);
  if (proof_.entries().size() > longest) proof_.drop_unchanged(true);
  if (proof_.entries().size() <= longest) domain_.learn(proof_.entries(), proof_.limit(), cut_off);
}

Lesson NodeLp::learn_root_duals(std::span<const double> duals, Budget& budget) {
  Lesson lesson;
  if (!options_.reduced_cost_fixing || !proof_.derive(duals, true, budget)) return lesson;
  proof_.drop_unchanged(false);
  domain_.learn(proof_.entries(), proof_.limit(), /*plus_cutoff=*/true, /*lasting=*/true);
  lesson.objective_proofs.add(proof_.entries(), proof_.limit());
  return lesson;
}

Model NodeLp::restricted_model() const {
  Model restricted = model();
  restricted.row_names.clear();
  for (Column column = 0; column < model().column_count(); ++column) {
    if (tracking_[column] == Tracking::ignored) continue;
    restricted.relaxation.column_lower[column] = domain_.lower(column);
    restricted.relaxation.column_upper[column] = domain_.upper(column);
  }
  Inequalities cuts;
  for (Index k = size_of(model().indicators); k < extra_rows_.size(); ++k) {
    cuts.add(extra_rows_.rows[k], extra_rows_.limits[k]);
  }
  restricted.relaxation.add_rows(cuts.rows, cuts.lower_sides(), cuts.limits);
  return restricted;
}

}  // namespace foothold::mip
