#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <memory>
#include <utility>

#include "base/work_costs.hpp"
#include "diving/rotation.hpp"
#include "options/option_table.hpp"
#include "search/heuristic.hpp"
#include "tree/node/diver.hpp"

namespace foothold::heuristics {
namespace {

// As in DiveOptions::Rule, after `all`: the order of their first turns.
constexpr auto kRules = std::to_array<mip::DiveRule>(
    {mip::upward_rule, mip::vector_length_rule, mip::pseudocost_rule, mip::guided_rule,
     mip::coefficient_rule, mip::fractional_rule, mip::farkas_rule});

constexpr std::uint64_t kDiveStream = 0xd1;
// Planning a dive for less than this would save no time that matters.
constexpr double kLeastDiveWork = 2e6;
// Each dive may be planned for twice the work of the one before, up to this many doublings.
constexpr std::int64_t kMostDoublings = 5;
// The noise of a rule's first dive only breaks ties.
constexpr double kFirstNoise = 1e-3;
// A dive is given up after this many times its planned work, or this many infeasible LPs. Both are
// greater while there is no solution, when any is welcome.
constexpr Work kOverrun = 4;
constexpr Index kDeadEnds = 10;
constexpr Index kPatienceWithoutSolution = 5;
// The archive gets an LP point whenever the number of fractions has fallen by this factor.
constexpr Index kSharingFactor = 4;

struct DiveOptions {
  enum class Rule : std::uint8_t {
    all,
    upward,
    vector_length,
    pseudocost,
    guided,
    coefficient,
    fractional,
    farkas,
  };

  Rule rule = Rule::all;
  double effort = 1;
};

void declare(OptionTable& table, DiveOptions& options) {
  table.add_choice("rule", options.rule,
                   {"all", "upward", "vector-length", "pseudocost", "guided", "coefficient",
                    "fractional", "farkas"},
                   "Which column to round next, and which way.");
  table.add_number("effort", options.effort, 0.001, 1000,
                   "The work planned for the first dive, as a multiple of the relaxation's.");
}

/// Makes dive after dive from the relaxation's optimum, by the rules in turn. The first dives take
/// about as much work as the relaxation did, and later ones up to some times more.
class Dive final : public Heuristic {
 public:
  Dive(const Context& context, const DiveOptions& options)
      : context_(context), options_(options), random_(context.options.seed, kDiveStream) {
    for (Index k = 0; k < size_of(kRules); ++k) rotation_.add(1);
  }

  Progress run(Budget& budget) override {
    if (!gear_) {
      const lp::Status status = context_.relaxation.solve(budget);
      if (status == lp::Status::interrupted) return Progress::paused;
      if (status != lp::Status::optimal) return Progress::finished;
      const auto sink = [this](std::span<const double> point, Budget& payer) {
        const double before = context_.pool.objective();
        context_.offer(point, payer);
        has_improved_ = has_improved_ || context_.pool.objective() < before;
      };
      gear_ = std::make_unique<Gear>(context_, sink, Random(random_.bits()));
      gear_->lp.learn_root_duals(context_.relaxation.simplex().duals(), budget);
      budget.spend(work::kScatter * context_.problem.inequalities().nonzeros());
    }
    using enum mip::Diver::Event;
    while (budget.remains()) {
      if (variant_ == kNone && !begin(budget)) return Progress::finished;
      const std::int64_t before = gear_->lp.simplex().iterations();
      const mip::Diver::Event event = gear_->diver.resume(budget);
      iterations_ += gear_->lp.simplex().iterations() - before;
      gear_->lp.domain().set_cutoff(context_.cutoff());
      if (event == fractional) share_point();
      if (event == paused || event == fractional) continue;
      if (event == given_up && !context_.pool.has_incumbent()) leave_near_miss();
      rotation_.record(std::exchange(variant_, kNone), gear_->diver.spent(), has_improved_);
      ++dives_;
    }
    return Progress::paused;
  }

  [[nodiscard]] std::int64_t iterations() const override { return iterations_; }

 private:
  struct Gear {
    Gear(const Context& context, mip::PointSink sink, Random random)
        : lp(context.archive.knowledge(), options, context.relaxation.simplex()),
          rounder(lp, std::move(sink)),
          diver(lp, rounder, random) {}
    mip::TreeOptions options;
    mip::NodeLp lp;
    mip::Rounder rounder;
    mip::Diver diver;
  };

  mip::DivePlan plan_next() {
    variant_ = rotation_.next([&](Index number) {
      if (options_.rule == DiveOptions::Rule::all) {
        return kRules[number] != mip::guided_rule || context_.pool.has_incumbent();
      }
      return number + 1 == static_cast<Index>(options_.rule);
    });
    const double base = std::max(kLeastDiveWork, static_cast<double>(context_.relaxation.work()));
    const double doublings = random_.uniform() * std::min(dives_, kMostDoublings);
    const auto planned = static_cast<Work>(options_.effort * base * std::exp2(doublings));
    const Index patience = context_.pool.has_incumbent() ? 1 : kPatienceWithoutSolution;
    const std::span<const double> root = context_.relaxation.simplex().values();
    incumbent_ = context_.archive.incumbent().point;
    pseudocosts_ = context_.archive.knowledge().pseudocosts();
    return {.rule = kRules[variant_],
            .facts = {&context_.problem.inequalities(), root, incumbent_ ? *incumbent_ : root,
                      pseudocosts_.get()},
            .work = planned,
            .work_limit = planned * kOverrun * patience,
            .dead_ends = kDeadEnds * patience,
            .holds_integral = dives_ == 0 || random_.chance(0.5),
            .noise = rotation_.turns(variant_) == 0 ? kFirstNoise : random_.uniform()};
  }

  /// False if no solution is left.
  bool begin(Budget& budget) {
    const mip::Model& model = context_.problem.model();
    mip::NodeLp& lp = gear_->lp;
    if (lp.domain().level() > 0) lp.undo(lp.domain().end_of_level(0));
    if (lp.lazy_rows() != nullptr) lp.lazy_rows()->drop_all(budget);
    if (dives_ > 0) lp.reset_simplex(context_.relaxation.simplex());
    budget.spend(work::kStart + work::kBuild * (model.column_count() + model.row_count()) +
                 model.relaxation.columns.nonzeros());
    lp.domain().set_cutoff(context_.cutoff());
    if (!lp.sharing().exchange(mip::lenient(context_.cutoff()), budget)) return false;
    gear_->diver.start(plan_next());
    has_improved_ = false;
    return true;
  }

  void share_point() {
    const Index fractions = size_of(gear_->lp.fractional());
    const bool is_first = gear_->diver.solves() == 1;
    if (!is_first && fractions > next_shared_) return;
    // Without lazy rows the first point is the guide.
    if (!is_first || gear_->lp.lazy_rows() != nullptr)
      context_.archive.add_relaxed_point(gear_->lp.simplex().values());
    next_shared_ = fractions / kSharingFactor;
  }

  void leave_near_miss() {
    const mip::NodeLp& lp = gear_->lp;
    std::vector<double> point(lp.simplex().values().begin(), lp.simplex().values().end());
    for (Column j = 0; j < size_of(point); ++j) {
      const double value = lp.model().is_integer(j) ? std::rint(point[j]) : point[j];
      point[j] = std::clamp(value, lp.domain().lower(j), lp.domain().upper(j));
    }
    context_.archive.add_near_miss(point);
  }

  Context context_;
  DiveOptions options_;
  Random random_;
  Rotation rotation_;
  std::unique_ptr<Gear> gear_;
  std::int64_t dives_ = 0;
  std::int64_t iterations_ = 0;

  // The present dive.
  Index variant_ = kNone;
  Archive::Point incumbent_;
  std::shared_ptr<const mip::Pseudocosts> pseudocosts_;
  Index next_shared_ = 0;  // The archive gets the next LP point with at most so many fractions.
  bool has_improved_ = false;
};

}  // namespace

Recipe dive() {
  return recipe<Dive>("dive", "Rounds columns and solves the LP again, by several rules.",
                      DiveOptions{});
}

}  // namespace foothold::heuristics
