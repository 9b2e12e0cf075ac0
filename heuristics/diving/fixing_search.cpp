#include "diving/fixing_search.hpp"

#include <algorithm>
#include <array>

#include "base/work_costs.hpp"
#include "diving/fixing_rules.hpp"
#include "diving/repair_chooser.hpp"
#include "diving/trivial_points.hpp"
#include "search/luby.hpp"

namespace foothold::heuristics {
namespace {

enum class Method : std::uint8_t { in_order, repair, activity };

struct Variant {
  Method method = Method::in_order;
  ValueRule value = ValueRule::nearest;
  OrderRule order = OrderRule::random;
  PriceRule price = PriceRule::unit;
  double share = 1;

  [[nodiscard]] bool needs_guide() const {
    return value == ValueRule::nearest || value == ValueRule::sampled ||
           value == ValueRule::loosened || order == OrderRule::support;
  }
};

// In the order of their first turns.
constexpr auto kVariants = std::to_array<Variant>({
    {.method = Method::repair, .order = OrderRule::support, .price = PriceRule::guide, .share = 2},
    {.value = ValueRule::loosened, .order = OrderRule::support},
    {Method::repair, ValueRule::sampled, OrderRule::settled, PriceRule::guide},
    {.method = Method::activity, .order = OrderRule::support, .share = 2},
    {Method::repair, ValueRule::cheapest, OrderRule::model, PriceRule::cost},
    {.value = ValueRule::loosest, .order = OrderRule::model},
    {.method = Method::activity,
     .value = ValueRule::loosest,
     .order = OrderRule::model,
     .share = 8},
    {.method = Method::repair, .value = ValueRule::zero},
    {.value = ValueRule::dearest, .order = OrderRule::locks},
    {.value = ValueRule::up, .order = OrderRule::cost},
    {.value = ValueRule::cheapest},
    {.value = ValueRule::random, .order = OrderRule::model},
    {.method = Method::repair, .value = ValueRule::incumbent, .price = PriceRule::cost, .share = 2},
    {.method = Method::activity, .value = ValueRule::incumbent, .share = 4},
});

// The shortest attempts stop at the first conflict after some passes over the model.
constexpr double kWorkPerNonzero = 50;
constexpr double kLeastFixingWork = 1e5;
// An attempt's work is at most this many times that of the shortest.
constexpr std::int64_t kLongestAttempt = 32;
// An attempt without conflicts, or in its last LP, may overdraw by this factor.
constexpr Work kOverdraft = 100;
constexpr Index kLongestJump = 100;
constexpr std::int64_t kConflictsPerRestart = 100;

}  // namespace

FixingSearch::FixingSearch(mip::Knowledge& knowledge, Random random, double effort)
    : knowledge_(knowledge),
      random_(random),
      effort_(effort),
      scores_(knowledge.model().column_count()) {
  for (const Variant& variant : kVariants) rotation_.add(variant.share);
}

void FixingSearch::set_cutoff(double cutoff) {
  if (cutoff >= cutoff_) return;
  cutoff_ = cutoff;
  if (learner_) learner_->domain.set_cutoff(cutoff);
}

FixingSearch::Outcome FixingSearch::run(Budget& budget) {
  while (budget.remains()) {
    const Work before = budget.spent();
    Ending ending;
    switch (stage_) {
      case Stage::trivial: ending = try_trivial(budget); break;
      case Stage::between: ending = begin_attempt(budget); break;
      case Stage::fixing: ending = fix(budget); break;
      case Stage::leaf: ending = solve_leaf(budget); break;
      case Stage::exhausted: return Outcome::exhausted;
    }
    spent_ += budget.spent() - before;
    if (ending) return chooser_ ? end_attempt(*ending, budget) : *ending;
  }
  return Outcome::paused;
}

FixingSearch::Ending FixingSearch::try_trivial(Budget& budget) {
  const auto kind = static_cast<TrivialPoint>(trivial_points_++);
  if (trivial_points_ == static_cast<int>(TrivialPoint::count)) stage_ = Stage::between;
  if (!try_trivial_point(knowledge_.model(), kind, point_, budget)) return std::nullopt;
  if (knowledge_.model().relaxation.objective(point_) > cutoff_) return std::nullopt;
  return Outcome::solved;
}

FixingSearch::Ending FixingSearch::begin_attempt(Budget& budget) {
  const mip::InequalitySystem& system = knowledge_.structure().inequalities();
  const Work size = Work{system.nonzeros()} + system.size() + system.model().column_count();
  if (!learner_) {
    learner_ = std::make_unique<Learner>(knowledge_);
    learner_->domain.set_cutoff(cutoff_);
    budget.spend(work::kVisit * size);
    return std::nullopt;
  }
  if (!restart(budget)) stage_ = Stage::exhausted;
  if (stage_ == Stage::exhausted || !budget.remains()) return std::nullopt;

  variant_ = rotation_.next([&](Index number) {
    const Variant& variant = kVariants[number];
    if (variant.needs_guide()) return guide_ != nullptr;
    if (variant.value == ValueRule::incumbent) return incumbent_ != nullptr;
    // Blind rules rarely beat an incumbent where a guide is at hand.
    return !guide_ || !incumbent_;
  });
  const double length = std::min(luby(rotation_.turns(variant_)), kLongestAttempt);
  allowance_ = static_cast<Work>(effort_ * length * kVariants[variant_].share *
                                 (kLeastFixingWork + kWorkPerNonzero * size));
  spent_ = 0;
  make_chooser(budget);
  stage_ = Stage::fixing;
  return std::nullopt;
}

void FixingSearch::make_chooser(Budget& budget) {
  const Variant& variant = kVariants[variant_];
  const auto view = [](const Point& point) {
    return point ? std::span<const double>(*point) : std::span<const double>();
  };
  const mip::Domain& domain = learner_->domain;
  const FixingRules rules{domain.system(), domain, view(guide_), view(incumbent_), random_};
  std::vector<double> targets = rules.targets(variant.value);
  std::vector<Column> order = rules.order(variant.order);
  const bool is_sorted = variant.order != OrderRule::model && variant.order != OrderRule::random;
  budget.spend(work::kAllocate + work::kVisit * size_of(targets) +
               (is_sorted ? work::kLongSort : work::kEvaluate) * Work{size_of(order)});
  if (variant.method == Method::in_order) {
    chooser_ = std::make_unique<OrderChooser>(domain, std::move(order), std::move(targets));
  } else if (variant.method == Method::repair) {
    std::vector<double> prices = rules.prices(variant.price, targets);
    chooser_ = std::make_unique<RepairChooser>(domain, std::move(order), std::move(targets),
                                               std::move(prices), random_);
  } else {
    if (variant.value == ValueRule::loosest && !phases_.empty()) targets = phases_;
    auto chooser = std::make_unique<ActivityChooser>(domain, scores_, order, std::move(targets));
    by_activity_ = chooser.get();
    chooser_ = std::move(chooser);
    restarts_ = 0;
    conflicts_until_restart_ = kConflictsPerRestart;
  }
}

FixingSearch::Ending FixingSearch::fix(Budget& budget) {
  mip::Domain& domain = learner_->domain;
  if (!domain.propagate(budget)) return backtrack(learner_->analysis.analyze(budget), budget);
  if (!budget.remains()) return std::nullopt;
  if (spent_ / kOverdraft > allowance_) return Outcome::failed;
  if (const std::optional<mip::Bound> decision = chooser_->choose(budget)) {
    // Beyond 2⁵³ a step of one may be no step, or cross the other bound.
    if (domain.holds(*decision) || domain.holds(decision->negation())) return Outcome::failed;
    domain.tighten(*decision);
  } else {
    leaf_ = std::make_unique<LeafLp>(domain, budget);
    stage_ = Stage::leaf;
  }
  return std::nullopt;
}

FixingSearch::Ending FixingSearch::solve_leaf(Budget& budget) {
  const lp::Status status = leaf_->solve(learner_->domain.cutoff(), budget);
  if (status == lp::Status::interrupted && spent_ / kOverdraft <= allowance_) return std::nullopt;
  const std::unique_ptr<LeafLp> leaf = std::move(leaf_);
  iterations_ += leaf->iterations();
  stage_ = Stage::fixing;
  if (status == lp::Status::optimal || status == lp::Status::unbounded) {
    point_ = leaf->point();
    return Outcome::solved;
  }
  if (status != lp::Status::infeasible && status != lp::Status::cut_off) return Outcome::failed;
  const bool is_proved =
      learner_->proof.derive(leaf->multipliers(status), status == lp::Status::cut_off, budget) &&
      learner_->analysis.analyze(learner_->proof, budget);
  return backtrack(is_proved, budget);
}

/// Takes back all decisions. False if no solution is left.
bool FixingSearch::restart(Budget& budget) {
  mip::Domain& domain = learner_->domain;
  if (domain.level() > 0) domain.undo(domain.end_of_level(0));
  return learner_->sharing.exchange(mip::lenient(cutoff_), budget);
}

FixingSearch::Ending FixingSearch::backtrack(bool is_proved, Budget& budget) {
  mip::ConflictAnalysis& analysis = learner_->analysis;
  if (!is_proved || analysis.level() == 0) return Outcome::failed;
  for (const Column column : analysis.culprits()) {
    scores_.bump(column);
    if (by_activity_ != nullptr) by_activity_->promote(column);
  }
  scores_.fade();
  const Index level = analysis.return_level(kLongestJump);
  chooser_->retreat(level, budget);
  learner_->domain.undo(learner_->domain.end_of_level(level));
  analysis.apply();
  if (spent_ > allowance_) return Outcome::failed;
  if (by_activity_ != nullptr && --conflicts_until_restart_ == 0) {
    conflicts_until_restart_ = kConflictsPerRestart * luby(++restarts_);
    chooser_->retreat(0, budget);
    restart(budget);
  }
  return std::nullopt;
}

FixingSearch::Outcome FixingSearch::end_attempt(Outcome outcome, Budget& budget) {
  if (outcome == Outcome::failed) {
    const std::span<const double> targets = chooser_->targets();
    for (Column j = 0; j < size_of(point_); ++j) {
      point_[j] = nearest_value(learner_->domain, j, targets[j]);
    }
    budget.spend(work::kTest * size_of(point_));
  }
  if (by_activity_ != nullptr && kVariants[variant_].value == ValueRule::loosest) {
    chooser_->retreat(0, budget);
    phases_.assign(chooser_->targets().begin(), chooser_->targets().end());
  }
  rotation_.record(variant_, spent_, outcome == Outcome::solved);
  chooser_.reset();
  by_activity_ = nullptr;
  stage_ = Stage::between;
  return outcome;
}

}  // namespace foothold::heuristics
