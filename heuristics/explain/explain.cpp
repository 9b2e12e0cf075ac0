#include "foothold/heuristics/explain.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "explain/judge.hpp"
#include "explain/proof_support.hpp"
#include "explain/rotation.hpp"
#include "explain/subsystem.hpp"
#include "model/rounded_data.hpp"
#include "model/solvable_model.hpp"

namespace foothold {
namespace iis {
namespace {

// What one trial may take at first: about 0.05 s, or twice the work of the first proof. Trials that
// stay undecided come again with more.
constexpr Work kFirstEffort = 25'000'000;
constexpr Work kEffortGrowth = 4;
constexpr Work kLargestEffort = kUnlimitedWork / 8;
// Branching on integers without bounds may never end. So the work on bounds ends with a round that
// decides nothing although it takes this much, and more than all that came before it.
constexpr Work kPatienceWithBounds = 500'000'000;

/// The deletion filter (Chinneck and Dravnieks 1991), in blocks. Invariant: from the first proof
/// on, the subsystem is proved infeasible.
///
/// Bounds are tried last. So each row is necessary even under all of the model's bounds, which
/// makes for few rows, and the trials on rows have bounded integers.
class DeletionFilter {
 public:
  DeletionFilter(const mip::Model& model, const ExplainOptions& options, Budget& budget)
      : options_(options),
        budget_(budget),
        system_(model, options.keep),
        judge_(system_, options.seed) {}

  Explanation run() {
    Explanation result;
    result.status = prove();
    if (result.status == SolveStatus::infeasible) {
      if (filter(Phase::rows)) filter(Phase::bounds);
      result = system_.explanation();
    }
    result.iterations = judge_.iterations();
    return result;
  }

 private:
  using Role = Subsystem::Role;
  using Kind = Ruling::Kind;
  /// Disjunctions go with the rows.
  enum class Phase : std::uint8_t { rows, bounds };

  SolveStatus prove() {
    const Work before = budget_.spent();
    std::vector<Member> left_out;
    Ruling ruling;
    if (const auto is_used = conflict_support(system_, budget_)) {
      left_out = unused_members(*is_used);
      ruling = judge_.decide(left_out, effort_, budget_);
    }
    if (ruling.kind != Kind::infeasible) {
      left_out.clear();
      ruling = decide_whole();
    }
    // `solve` accepts a model whose only fault is that its numbers were rounded.
    if (ruling.ray && !ruling.ray->is_clear && mip::allowing_for_rounding(system_.model()) &&
        judge_.search(system_.without({}), kUnlimitedWork, budget_).kind == Kind::feasible) {
      return SolveStatus::feasible;
    }
    if (ruling.kind == Kind::feasible) return SolveStatus::feasible;
    if (ruling.kind != Kind::infeasible) return SolveStatus::unknown;
    effort_ = std::clamp(budget_.spent() - before, kFirstEffort / 2, kLargestEffort) * 2;
    remove(std::move(left_out), std::move(ruling));
    return SolveStatus::infeasible;
  }

  /// The simplex and the solve take turns, until one decides or only the solve still can.
  Ruling decide_whole() {
    for (Work effort = kFirstEffort;; effort = grown(effort)) {
      Ruling ruling = judge_.decide({}, effort, budget_);
      if (ruling.kind != Kind::unfinished || !budget_.remains()) return ruling;
      if (ruling.relaxation_is_feasible)
        return judge_.search(system_.without({}), kUnlimitedWork, budget_);
    }
  }

  static Work grown(Work effort) {
    return std::min(effort, kLargestEffort / kEffortGrowth) * kEffortGrowth;
  }

  /// Decides the members of one phase. False if the budget ends first.
  bool filter(Phase phase) {
    phase_ = phase;
    if (phase == Phase::bounds && !undecided_members().empty()) {
      Ruling ruling = judge_.decide({}, effort_, budget_);
      if (ruling.kind == Kind::infeasible) remove({}, std::move(ruling));
    }
    for (; budget_.remains(); effort_ = grown(effort_)) {
      const Work before = budget_.spent();
      const Index open = size_of(undecided_members());
      if (!round()) break;
      const bool is_hopeless =
          phase == Phase::bounds && size_of(undecided_members()) == open &&
          budget_.spent() - before > std::max(kPatienceWithBounds, before - start_);
      if (is_hopeless) break;
    }
    return budget_.remains();
  }

  /// Tries each open member once. A block doubles when it can go, and halves when it cannot.
  /// True if more effort may decide more.
  bool round() {
    bool is_unfinished = false;
    for (const Member member : undecided_members()) system_.set_role(member, Role::open);
    for (Index length = is_one_proof_ ? 1 : size_of(undecided_members()) / 2; budget_.remains();) {
      std::vector<Member> block = undecided_members();
      std::erase_if(block,
                    [this](Member member) { return system_.role(member) == Role::postponed; });
      if (block.empty()) break;
      length = std::clamp(length, 1, size_of(block));
      block.resize(length);
      Ruling ruling = judge_.decide(block, effort_, budget_);
      if (ruling.kind == Kind::infeasible) {
        remove(std::move(block), std::move(ruling));
        length *= 2;
        continue;
      }
      if (ruling.kind == Kind::feasible) {
        learn(block, ruling.point);
      } else if (length == 1) {
        system_.set_role(block.front(), Role::postponed);
        is_unfinished = is_unfinished || ruling.kind == Kind::unfinished;
      }
      length /= 2;
    }
    return is_unfinished;
  }

  /// The point satisfies the subsystem without the block.
  void learn(std::span<const Member> block, std::span<const double> point) {
    if (block.size() == 1) system_.set_role(block.front(), Role::necessary);
    const Numbering& numbering = system_.numbering();
    if (!numbering.is_row(block.back()) && !numbering.is_bound(block.back())) return;
    if (!rows_) rows_ = system_.model().relaxation.columns.transposed(system_.model().row_count());
    rotate_witness(system_, *rows_, point, budget_);
  }

  /// The ruling proves the subsystem infeasible without the block. What that proof does not use
  /// goes too, once the rest has its own proof.
  void remove(std::vector<Member> block, Ruling ruling) {
    do {
      for (const Member member : block) system_.set_role(member, Role::absent);
      const std::optional<std::vector<bool>> is_used =
          ruling.ray ? std::move(ruling.ray->is_used) : conflict_support(system_, budget_);
      block = is_used ? unused_members(*is_used) : std::vector<Member>();
      is_one_proof_ = is_used && block.empty();
      if (!block.empty()) ruling = judge_.decide(block, effort_, budget_);
    } while (!block.empty() && ruling.kind == Kind::infeasible);

    system_.drop_idle_bounds();
    if (system_.compact()) {
      judge_.forget_basis();
      rows_.reset();
    }
    if (!options_.on_progress) return;
    Explanation so_far = system_.explanation();
    so_far.iterations = judge_.iterations();
    if (so_far.size() < std::exchange(reported_size_, so_far.size())) options_.on_progress(so_far);
  }

  /// Of the present phase, in order.
  [[nodiscard]] std::vector<Member> undecided_members() const {
    const Numbering& numbering = system_.numbering();
    const auto [first, end] = phase_ == Phase::rows
                                  ? std::pair(0, numbering.first_bound)
                                  : std::pair(numbering.first_bound, numbering.count);
    std::vector<Member> members;
    for (Member member = first; member < end; ++member) {
      if (system_.is_undecided(member)) members.push_back(member);
    }
    return members;
  }

  [[nodiscard]] std::vector<Member> unused_members(const std::vector<bool>& is_used) const {
    std::vector<Member> members = undecided_members();
    std::erase_if(members, [&](Member member) { return is_used[member]; });
    return members;
  }

  const ExplainOptions& options_;
  Budget& budget_;
  Work start_ = budget_.spent();
  Subsystem system_;
  Judge judge_;
  std::optional<SparseMatrix> rows_;  // Of the subsystem's model.
  Phase phase_ = Phase::rows;
  bool is_one_proof_ = false;  // A ray or a conflict uses all members, so few are needless.
  Work effort_ = kFirstEffort;
  Index reported_size_ = system_.numbering().count + 1;
};

}  // namespace
}  // namespace iis

Explanation explain(const mip::Model& model, const ExplainOptions& options, Budget& budget) {
  const mip::SolvableModel solvable(model);
  const std::optional<mip::Model> widened = mip::allowing_for_fractions(*solvable);
  return iis::DeletionFilter(widened ? *widened : *solvable, options, budget).run();
}

Explanation explain(const mip::Model& model, const ExplainOptions& options, const Limits& limits) {
  Budget budget(limits.from_now());
  return explain(model, options, budget);
}

}  // namespace foothold
