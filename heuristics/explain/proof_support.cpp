#include "explain/proof_support.hpp"

#include <cmath>
#include <utility>

#include "base/work_costs.hpp"
#include "model/tolerances.hpp"
#include "propagation/domain.hpp"

namespace foothold::iis {
namespace {

// An entry of yᵀA this small against its terms is a zero with rounding errors.
constexpr double kCancelledShare = 1e-11;

/// Follows the reasons of a failure back along the trail, to the model's own bounds.
class ConflictTrace {
 public:
  /// The domain is that of `system.without({})`, and has failed.
  ConflictTrace(const Subsystem& system, const mip::Domain& domain, Budget& budget)
      : system_(system),
        numbering_(system.numbering()),
        domain_(domain),
        budget_(budget),
        is_used_(numbering_.count),
        is_cause_(domain.mark()),
        is_in_disjunction_(system.model().column_count()) {
    const lp::LinearProgram& program = system.model().relaxation;
    for (Row i = 0; i < program.row_count(); ++i)
      add_sides(i, program.row_lower[i], program.row_upper[i]);
    Member member = numbering_.first_indicator;
    for (const mip::IndicatorRow& row : system.model().indicators)
      add_sides(member++, row.lower, row.upper);
  }

  std::vector<bool> run() {
    const auto [bound, reason] = domain_.failure();
    if (bound.z != kNone) blame(mip::opposite(bound.z), domain_.mark());
    follow(reason, bound.z, domain_.mark());
    for (Mark time = domain_.mark() - 1; time >= 0 && budget_.remains(); --time) {
      if (is_cause_[time]) follow(domain_.change(time).reason, domain_.change(time).z, time);
    }
    blame_disjunctions();
    return std::move(is_used_);
  }

 private:
  using Mark = mip::Domain::Mark;

  /// In the order of `mip::InequalitySystem`.
  void add_sides(Member member, double lower, double upper) {
    if (!system_.has(member)) return;
    if (std::isfinite(upper)) owners_.push_back(member);
    if (std::isfinite(lower)) owners_.push_back(member);
  }

  /// The lower bound that z had at this time.
  void blame(mip::SignedColumn z, Mark time) {
    Mark position = latest_[z];
    while (position >= time) position = domain_.change(position).previous;
    if (position == kNone) {
      is_used_[numbering_.first_bound + z] = true;
    } else {
      is_cause_[position] = true;
    }
    latest_[z] = position;  // Time only falls.
  }

  void blame_column(Column column, Mark time) {
    for (const bool negated : {false, true}) blame(mip::signed_column(column, negated), time);
  }

  /// `raised` is what the reason deduced a bound for, or kNone.
  void follow(mip::Reason reason, mip::SignedColumn raised, Mark time) {
    if (reason.kind == mip::Reason::Kind::inequality) {
      is_used_[owners_[reason.index]] = true;
      for (const auto [z, weight] : domain_.terms(reason.index)) {
        if (raised == kNone || z != mip::opposite(raised)) blame(z, time);
      }
      budget_.spend(work::kScatter * domain_.terms(reason.index).size());
      const mip::IndicatorRow* row = domain_.system().indicator(reason.index);
      if (row != nullptr) blame_column(row->trigger, time);
    } else if (reason.kind == mip::Reason::Kind::column) {
      is_in_disjunction_[reason.index] = true;
      blame_column(reason.index, time);
    }
  }

  void blame_disjunctions() {
    Member member = numbering_.first_set;
    for (const mip::SpecialOrderedSet& set : system_.model().ordered_sets) {
      for (const Column j : set.columns)
        is_used_[member] = is_used_[member] || is_in_disjunction_[j];
      ++member;
    }
    for (const mip::SemiContinuous& semi : system_.model().semi_continuous) {
      is_used_[member++] = is_in_disjunction_[semi.column];
    }
  }

  [[nodiscard]] std::vector<Mark> last_changes() const {
    std::vector<Mark> last(numbering_.count - numbering_.first_bound, kNone);
    for (Mark time = 0; time < domain_.mark(); ++time) last[domain_.change(time).z] = time;
    return last;
  }

  const Subsystem& system_;
  const Numbering& numbering_;
  const mip::Domain& domain_;
  Budget& budget_;
  std::vector<Member> owners_{kNone};  // By inequality; the first is the objective.
  std::vector<Mark> latest_ = last_changes();
  std::vector<bool> is_used_;
  std::vector<bool> is_cause_;  // By position on the trail.
  std::vector<bool> is_in_disjunction_;
};

}  // namespace

RaySupport ray_support(const lp::LinearProgram& program, const Numbering& numbering,
                       std::span<const double> ray) {
  std::vector<bool> is_used(numbering.count);
  double margin = 0;
  for (Row i = 0; i < program.row_count(); ++i) {
    const double bound = ray[i] > 0 ? program.row_lower[i] : program.row_upper[i];
    if (ray[i] == 0 || std::isinf(bound)) continue;
    is_used[i] = true;
    margin += ray[i] * bound - std::abs(ray[i]) * mip::kFeasibilityTolerance;
  }
  for (Column j = 0; j < program.column_count(); ++j) {
    double slope = 0;
    double size = 0;
    for (const auto [i, value] : program.columns[j]) {
      slope += ray[i] * value;
      size += std::abs(ray[i] * value);
    }
    const double bound = slope > 0 ? program.column_upper[j] : program.column_lower[j];
    if (std::abs(slope) <= kCancelledShare * size || std::isinf(bound)) continue;
    is_used[slope > 0 ? numbering.upper(j) : numbering.lower(j)] = true;
    margin -= slope * bound;
  }
  return {std::move(is_used), margin > 0};
}

std::optional<std::vector<bool>> conflict_support(const Subsystem& system, Budget& budget) {
  if (!budget.remains()) return std::nullopt;
  const mip::Model model = system.without({});
  const mip::Structure structure(model);
  mip::Domain domain(structure);
  budget.spend(work::kBuild * mip::size_of_model(model));
  if (domain.propagate(budget)) return std::nullopt;
  return ConflictTrace(system, domain, budget).run();
}

}  // namespace foothold::iis
