#include "diving/dive.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace foothold::heuristics {
namespace {

// As in DiveOptions::Rule, after `all`: the order of their first turns.
constexpr auto kRules =
    std::to_array<DiveRule>({upward_rule, vector_length_rule, pseudocost_rule, guided_rule,
                             coefficient_rule, fractional_rule, farkas_rule});

constexpr std::uint64_t kDiveStream = 0xd1;
// Planning a dive for less than this would save no time that matters.
constexpr double kLeastDiveWork = 2e6;
// Each dive may be planned for twice the work of the one before, up to this many doublings.
constexpr std::int64_t kMostDoublings = 5;
// The noise of a rule's first dive only breaks ties.
constexpr double kFirstNoise = 1e-3;

}  // namespace

void declare(OptionTable& table, DiveOptions& options) {
  table.add_choice("rule", options.rule,
                   {"all", "upward", "vector-length", "pseudocost", "guided", "coefficient",
                    "fractional", "farkas"},
                   "Which column to round next, and which way.");
  table.add_number("effort", options.effort, 0.001, 1000,
                   "The work planned for the first dive, as a multiple of the relaxation's.");
}

Dive::Dive(const Context& context, const DiveOptions& options)
    : context_(context), options_(options), random_(context.options.seed, kDiveStream) {
  for (Index k = 0; k < size_of(kRules); ++k) rotation_.add(1);
}

DivePlan Dive::plan_next() {
  variant_ = rotation_.next([&](Index number) {
    if (options_.rule == DiveOptions::Rule::all) {
      return kRules[number] != guided_rule || context_.pool.has_incumbent();
    }
    return number + 1 == static_cast<Index>(options_.rule);
  });
  const double base = std::max(kLeastDiveWork, static_cast<double>(context_.relaxation.work()));
  const double doublings = random_.uniform() * std::min(dives_, kMostDoublings);
  return {.rule = kRules[variant_],
          .work = static_cast<Work>(options_.effort * base * std::exp2(doublings)),
          .holds_integral = dives_ == 0 || random_.chance(0.5),
          .noise = rotation_.turns(variant_) == 0 ? kFirstNoise : random_.uniform()};
}

Heuristic::Progress Dive::run(Budget& budget) {
  if (!diver_) {
    const lp::Status status = context_.relaxation.solve(budget);
    if (status == lp::Status::interrupted) return Progress::paused;
    if (status != lp::Status::optimal) return Progress::finished;
    diver_ = std::make_unique<LpDiver>(context_, random_);
    budget.spend(5 * Work{context_.problem.inequalities().nonzeros()});
  }
  while (budget.remains()) {
    if (variant_ == kNone) diver_->start(plan_next(), budget);
    const LpDiver::Outcome outcome = diver_->resume(budget);
    if (outcome == LpDiver::Outcome::paused) break;
    if (outcome == LpDiver::Outcome::exhausted) return Progress::finished;
    rotation_.record(variant_, diver_->spent(), diver_->has_improved());
    variant_ = kNone;
    ++dives_;
  }
  return Progress::paused;
}

}  // namespace foothold::heuristics
