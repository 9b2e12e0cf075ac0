#include "diving/lp_diver.hpp"

#include <algorithm>
#include <cmath>

#include "diving/lp_refutation.hpp"
#include "model/tolerances.hpp"

namespace foothold::heuristics {
namespace {

// A dive is given up after this many times its planned work, or this many infeasible LPs. Both are
// greater while there is no solution, when any is welcome.
constexpr Work kOverrun = 4;
constexpr Index kDeadEnds = 10;
constexpr Index kPatienceWithoutSolution = 5;
// However short of work, a dive rounds at most one in this many fractional columns at once.
constexpr double kFewestSolvesLeft = 5;
// The archive gets an LP point whenever the number of fractions has fallen by this factor.
constexpr Index kSharingFactor = 4;
// Reduced costs below this are within the simplex's tolerance of zero.
constexpr double kLeastReducedCost = 1e-6;

}  // namespace

LpDiver::LpDiver(const Context& context, Random& random)
    : context_(context),
      random_(random),
      domain_(context.problem.inequalities()),
      simplex_(context.relaxation.simplex()),
      proof_(context.problem.model().relaxation, context.problem.rows()),
      slack_rounding_(context.problem.model().relaxation),
      root_(context.archive.guide()),
      root_objective_(simplex_.objective()) {
  const mip::Model& model = context.problem.model();
  for (Column j = 0; j < model.column_count(); ++j) {
    if (model.is_integer(j)) integers_.push_back(j);
  }
}

void LpDiver::start(const DivePlan& plan, Budget& budget) {
  const mip::Model& model = context_.problem.model();
  if (solves_ > 0) simplex_ = context_.relaxation.simplex();
  budget.spend(1000 + 20 * (Work{model.column_count()} + model.row_count()) +
               model.relaxation.columns.nonzeros());
  plan_ = plan;
  incumbent_ = context_.archive.incumbent().point;
  if (auto learned = context_.archive.pseudocosts()) pseudocosts_ = std::move(learned);
  if (!pseudocosts_) pseudocosts_ = std::make_shared<mip::Pseudocosts>(model.column_count());
  domain_.restart(budget);
  follow_cutoff();
  fix_by_reduced_costs();
  roundings_.clear();
  stage_ = Stage::rounding;
  spent_ = 0;
  solves_ = 0;
  dead_ends_ = 0;
  has_improved_ = false;
}

void LpDiver::follow_cutoff() {
  const double cutoff = context_.cutoff();
  if (cutoff >= cutoff_) return;
  cutoff_ = cutoff;
  domain_.set_cutoff(cutoff);
}

/// A column with the reduced cost d at the root can move at most gap / |d| from where it is there.
void LpDiver::fix_by_reduced_costs() {
  if (cutoff_ == kInfinity) return;
  const double gap = std::max(0.0, cutoff_ - root_objective_) + mip::kFeasibilityTolerance;
  for (const Column j : integers_) {
    const double cost = (*root_.reduced_costs)[j];
    if (std::abs(cost) < kLeastReducedCost) continue;
    const double value = cost > 0 ? -(*root_.point)[j] : (*root_.point)[j];
    domain_.assume({mip::signed_column(j, cost > 0),
                    std::ceil(value - gap / std::abs(cost) - mip::kIntegralityTolerance)});
  }
}

LpDiver::Outcome LpDiver::resume(Budget& budget) {
  while (stage_ == Stage::rounding || stage_ == Stage::solving) {
    if (!budget.remains()) return Outcome::paused;
    const Work limit = plan_.work * kOverrun * (cutoff_ < kInfinity ? 1 : kPatienceWithoutSolution);
    if (spent_ >= limit) {
      give_up();
      break;
    }
    Budget slice = budget.slice(limit - spent_);
    if (stage_ == Stage::rounding) {
      round(slice);
    } else {
      solve(slice);
    }
    spent_ += slice.spent();
  }
  return stage_ == Stage::ended ? Outcome::ended : Outcome::exhausted;
}

void LpDiver::round(Budget& budget) {
  const LearningDomain::State state = domain_.propagate(budget);
  if (state == LearningDomain::State::interrupted) return;
  if (state == LearningDomain::State::contradictory) return backtrack(domain_.analyze(budget));
  while (!roundings_.empty()) {
    const AtLeast statement = roundings_.back().statement;
    roundings_.pop_back();
    if (!statement.holds(domain_.bounds()) && !statement.negation().holds(domain_.bounds())) {
      return domain_.decide(statement);
    }
  }
  load_bounds(budget);
  stage_ = Stage::solving;
}

/// The bounds that propagation finds for continuous columns would only add degeneracy.
void LpDiver::load_bounds(Budget& budget) {
  const mip::Domain& bounds = domain_.bounds();
  for (const Column j : integers_) {
    const auto [lower, upper] = simplex_.column_bounds(j);
    if (lower != bounds.lower(j) || upper != bounds.upper(j)) {
      simplex_.set_column_bounds(j, bounds.lower(j), bounds.upper(j));
    }
  }
  simplex_.set_objective_cutoff(cutoff_);
  budget.spend(100 + 3 * Work{size_of(integers_)});
}

void LpDiver::solve(Budget& budget) {
  const std::int64_t before = simplex_.iterations();
  lp::Status status = simplex_.solve(budget, lp::Method::dual);
  iterations_ += simplex_.iterations() - before;
  if (status == lp::Status::interrupted) return;
  ++solves_;
  stage_ = Stage::rounding;
  if (status == lp::Status::optimal && simplex_.objective() > cutoff_) status = lp::Status::cut_off;
  if (status == lp::Status::optimal) return use_optimum(budget);
  if (status != lp::Status::infeasible && status != lp::Status::cut_off) return give_up();
  const std::span<const double> multipliers =
      status == lp::Status::cut_off ? simplex_.duals() : simplex_.infeasibility_ray();
  backtrack(analyze_lp(domain_, proof_, status, multipliers, cutoff_, budget));
  const Index limit = kDeadEnds * (cutoff_ < kInfinity ? 1 : kPatienceWithoutSolution);
  if (++dead_ends_ > limit && stage_ == Stage::rounding) give_up();
}

/// The roundings that were planned came from an LP point that is now refuted.
void LpDiver::backtrack(bool has_no_good) {
  roundings_.clear();
  if (has_no_good) {
    domain_.learn(domain_.return_level(0));
  } else {
    stage_ = Stage::exhausted;
  }
}

void LpDiver::give_up() {
  stage_ = Stage::ended;
  if (context_.pool.has_incumbent()) return;
  std::vector<double> point(simplex_.values().begin(), simplex_.values().end());
  for (Column j = 0; j < size_of(point); ++j) {
    const double value = context_.problem.model().is_integer(j) ? std::rint(point[j]) : point[j];
    point[j] = std::clamp(value, domain_.bounds().lower(j), domain_.bounds().upper(j));
  }
  context_.archive.add_near_miss(point);
}

void LpDiver::use_optimum(Budget& budget) {
  const std::span<const double> values = simplex_.values();
  const mip::Domain& bounds = domain_.bounds();
  fractional_.clear();
  for (const Column j : integers_) {
    const bool is_inside = values[j] > bounds.lower(j) && values[j] < bounds.upper(j);
    if (is_inside && !mip::is_integral(values[j])) fractional_.push_back(j);
  }
  budget.spend(2 * Work{size_of(integers_)});
  if (slack_rounding_.round(simplex_, fractional_, cutoff_, budget)) {
    const double old_objective = context_.pool.objective();
    context_.offer(slack_rounding_.point(), budget);
    has_improved_ = has_improved_ || context_.pool.objective() < old_objective;
  }
  if (fractional_.empty()) {
    stage_ = Stage::ended;
    return;
  }
  const bool is_shared = solves_ > 1 && size_of(fractional_) <= next_shared_;
  if (is_shared) context_.archive.add_relaxed_point(values);
  if (is_shared || solves_ == 1) next_shared_ = size_of(fractional_) / kSharingFactor;
  plan_roundings(budget);
  follow_cutoff();
}

/// Spreads the fractional columns over the solves that the remaining work should pay for.
Index LpDiver::batch_size() const {
  const double work_per_solve = static_cast<double>(spent_ + 1) / solves_;
  const double solves_left = static_cast<double>(plan_.work - spent_) / work_per_solve;
  const double size = size_of(fractional_) / std::max(solves_left, kFewestSolvesLeft);
  return std::max(1, static_cast<Index>(std::lround(size)));
}

void LpDiver::plan_roundings(Budget& budget) {
  const std::span<const double> values = simplex_.values();
  const DiveFacts facts{domain_.system(), *root_.point, incumbent_ ? *incumbent_ : *root_.point,
                        *pseudocosts_};
  for (const Column j : fractional_) {
    const auto [is_up, penalty] = plan_.rule(facts, j, values[j]);
    roundings_.push_back(
        {penalty * (1 + plan_.noise * random_.uniform()),
         {mip::signed_column(j, !is_up), std::ceil(is_up ? values[j] : -values[j])}});
  }
  const Index count = batch_size();
  std::ranges::partial_sort(
      roundings_, roundings_.begin() + count, {},
      [](const Rounding& rounding) { return std::pair(rounding.penalty, rounding.statement.z); });
  roundings_.resize(count);
  std::ranges::reverse(roundings_);
  budget.spend(20 * Work{size_of(fractional_)});
  if (!plan_.holds_integral) return;
  for (const Column j : integers_) {
    if (values[j] > domain_.bounds().lower(j) + 0.5 && mip::is_integral(values[j])) {
      roundings_.push_back({0, {mip::signed_column(j, false), std::rint(values[j])}});
    }
  }
  budget.spend(size_of(integers_));
}

}  // namespace foothold::heuristics
