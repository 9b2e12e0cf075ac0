// Each change is replaced by its causes, which are earlier changes, until one is left of the last
// level. A bound of a continuous column has no useful negation, so it is replaced at every level.
#include "conflict/conflict_analysis.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "base/work_costs.hpp"
#include "model/tolerances.hpp"

namespace foothold::mip {
namespace {

// A no-good longer than this is rarely used again, so shortening it would not pay.
constexpr Index kLongestMinimized = 200;
// What a sum must exceed its limit by, as a share of the sizes of its terms, to count as violated.
constexpr double kRelativeExcess = 1e-12;
// A long row that has fixed many columns is read once for each of them, so an analysis has a limit.
constexpr Work kLeastAnalysisWork = 200'000;
constexpr Work kAnalysisWorkPerEntry = 5;

}  // namespace

Index ConflictAnalysis::level_of(Mark position) const {
  return std::ranges::upper_bound(domain_.decisions(), position) - domain_.decisions().begin();
}

Bound ConflictAnalysis::statement_at(Mark position) const {
  const SignedColumn z = domain_.change(position).z;
  return {z, domain_.before(position + 1, z).bound};
}

/// Lists changes before `time` that push the terms other than `skipped` above the limit, leaving
/// out the lightest as far as the excess allows. False if there is no excess; all are listed then.
bool ConflictAnalysis::find_causes_in_sum(SparseView terms, double limit, Mark time,
                                          SignedColumn skipped) {
  double excess = -limit - kRelativeExcess * std::abs(limit) - kFeasibilityTolerance;
  double lightest = kInfinity;
  for (const auto [z, weight] : terms) {
    if (z == skipped) continue;
    const Domain::Past past = domain_.before(time, z);
    excess += weight * (past.bound - kRelativeExcess * std::abs(past.bound));
    if (past.position == kNone) continue;
    causes_.push_back({weight * (past.bound - domain_.global_bound(z)), past.position});
    lightest = std::min(lightest, causes_.back().weight);
  }
  work_ += work::kTest * terms.size();
  if (!(excess > lightest)) return excess > 0;

  std::ranges::sort(causes_, {},
                    [](Cause cause) { return std::pair(cause.weight, -cause.position); });
  work_ += work::kSort * size_of(causes_);
  std::erase_if(causes_, [&](Cause cause) {
    if (is_blamed_[cause.position] != 0 || cause.weight >= excess) return false;
    excess -= cause.weight;
    return true;
  });
  return true;
}

/// The first change that made the statement hold.
void ConflictAnalysis::add_cause(Bound statement) {
  Mark position = domain_.before(domain_.mark(), statement.z).position;
  while (position != kNone && domain_.change(position).old_bound >= statement.value) {
    position = domain_.change(position).previous;
  }
  if (position >= domain_.end_of_level(0)) causes_.push_back({0, position});
  work_ += work::kTest;
}

void ConflictAnalysis::add_causes_in_column(Column column, Mark time) {
  for (const SignedColumn z : {signed_column(column, false), signed_column(column, true)}) {
    add_cause({z, domain_.before(time, z).bound});
  }
}

void ConflictAnalysis::find_causes_in_inequality(Bound made, Index inequality, Mark time) {
  const SparseView terms = domain_.terms(inequality);
  const InequalitySystem& system = domain_.system();
  const IndicatorRow* row = inequality < system.size() ? system.indicator(inequality) : nullptr;
  // Until its trigger is fixed, an indicator row deduces only that it is violated.
  const auto was_fixed = [&](Column column) {
    return domain_.before(time, signed_column(column, false)).bound ==
           -domain_.before(time, signed_column(column, true)).bound;
  };
  if (made.z == kNone || (row != nullptr && !was_fixed(row->trigger))) {
    find_causes_in_sum(terms, domain_.limit(inequality), time);
  } else {
    // The inequality capped a term; with the next value above the cap it would be violated.
    const SignedColumn capped = opposite(made.z);
    const auto place = std::find(terms.indices, terms.indices + terms.size(), capped);
    const double term = terms.values[place - terms.indices] *
                        (domain_.is_integer(capped) ? made.negation().value : -made.value);
    const double limit = domain_.limit(inequality) - term + kRelativeExcess * std::abs(term);
    find_causes_in_sum(terms, limit, time, capped);
  }
  if (row != nullptr) add_causes_in_column(row->trigger, time);
}

void ConflictAnalysis::find_causes(Bound made, Reason reason, Mark time) {
  causes_.clear();
  work_ += work::kSort;
  switch (reason.kind) {
    case Reason::Kind::inequality: return find_causes_in_inequality(made, reason.index, time);
    case Reason::Kind::column: return add_causes_in_column(reason.index, time);
    case Reason::Kind::no_good:
      domain_.no_goods().note_use(reason.index);
      for (const Bound other : domain_.no_goods()[reason.index].subspan(1)) add_cause(other);
      return;
    case Reason::Kind::earlier:
      for (const Mark decision : domain_.decisions().first(level_of(time))) {
        causes_.push_back({0, decision});
      }
      work_ += size_of(causes_);
      return;
    case Reason::Kind::decision: assert(false && "a decision has no causes");
  }
}

void ConflictAnalysis::find_causes(Mark position) {
  find_causes(statement_at(position), domain_.change(position).reason, position);
}

void ConflictAnalysis::blame_causes() {
  for (const Cause cause : causes_) {
    if (std::exchange(is_blamed_[cause.position], 1) != 0) continue;
    blamed_.push_back(cause.position);
    open_.push_back(cause.position);
    std::ranges::push_heap(open_);
    work_ += work::kSort;
  }
}

bool ConflictAnalysis::analyze(Budget& budget) {
  const auto [bound, reason] = domain_.failure();
  if (reason.kind == Reason::Kind::decision) return false;
  is_blamed_.resize(std::max(size_of(is_blamed_), domain_.mark()));
  find_causes(bound, reason, domain_.mark());
  if (bound.z != kNone) {
    const Bound crossed{opposite(bound.z), domain_.bound(opposite(bound.z))};
    add_cause(domain_.is_integer(bound.z) ? bound.negation() : crossed);
  }
  resolve(budget);
  return true;
}

bool ConflictAnalysis::analyze(const DualProof& proof, Budget& budget) {
  is_blamed_.resize(std::max(size_of(is_blamed_), domain_.mark()));
  proof_.clear();
  for (const auto [column, value] : proof.entries()) {
    proof_.add(signed_column(column, value < 0), std::abs(value));
  }
  causes_.clear();
  const double limit = proof.limit() + (proof.has_objective() ? domain_.cutoff() : 0);
  if (!find_causes_in_sum(proof_.view(), limit, domain_.mark())) return false;
  resolve(budget);
  return true;
}

void ConflictAnalysis::resolve(Budget& budget) {
  cut_.clear();
  culprits_.clear();
  blame_causes();
  while (!open_.empty()) {
    std::ranges::pop_heap(open_);
    const Mark position = open_.back();
    open_.pop_back();
    const Domain::Change& change = domain_.change(position);
    const bool is_integer = domain_.is_integer(change.z);
    if (is_integer) culprits_.push_back(unsigned_column(change.z));
    const auto is_alone = [&] { return open_.empty() || level_of(open_[0]) < level_of(position); };
    if (change.reason.kind == Reason::Kind::decision ||
        (is_integer && (!cut_.empty() || is_alone()))) {
      cut_.push_back(position);
    } else if (is_out_of_work()) {
      cut_at_decisions(level_of(position));
    } else {
      find_causes(position);
      blame_causes();
    }
  }
  minimize_cut();
  write_no_good();
  for (const Mark position : blamed_) is_blamed_[position] = 0;
  blamed_.clear();
  budget.spend(std::exchange(work_, 0));
}

bool ConflictAnalysis::is_out_of_work() const {
  return work_ > kLeastAnalysisWork + kAnalysisWorkPerEntry * domain_.system().nonzeros();
}

/// The first `count` decisions imply all changes that are still open.
void ConflictAnalysis::cut_at_decisions(Index count) {
  open_.clear();
  cut_.insert(cut_.end(), domain_.decisions().rend() - count, domain_.decisions().rend());
  work_ += count;
}

/// A change whose causes are all blamed follows from the rest of the cut, and is left out.
void ConflictAnalysis::minimize_cut() {
  if (cut_.empty() || size_of(cut_) > kLongestMinimized) return;
  const auto follows = [&](Mark position) {
    if (domain_.change(position).reason.kind == Reason::Kind::decision) return false;
    if (is_out_of_work()) return false;
    find_causes(position);
    return std::ranges::all_of(causes_, [&](Cause cause) { return is_blamed_[cause.position]; });
  };
  cut_.erase(std::remove_if(cut_.begin() + 1, cut_.end(), follows), cut_.end());
}

/// One that holds a decision on a continuous column cannot be watched, and serves only once.
void ConflictAnalysis::write_no_good() {
  level_ = cut_.empty() ? 0 : level_of(cut_[0]);
  second_level_ = cut_.size() < 2 ? 0 : level_of(cut_[1]);
  no_good_.clear();
  Index levels = 0;
  Index last_level = kNone;
  for (const Mark position : cut_) {
    no_good_.push_back(statement_at(position));
    const Index level = level_of(position);
    if (std::exchange(last_level, level) != level) ++levels;
  }
  const bool is_kept =
      std::ranges::all_of(no_good_, [&](Bound bound) { return domain_.is_integer(bound.z); });
  reason_ = is_kept ? Reason{Reason::Kind::no_good, domain_.no_goods().add(no_good_, levels)}
                    : Reason{Reason::Kind::earlier};
}

}  // namespace foothold::mip
