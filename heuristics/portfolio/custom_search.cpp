#include "portfolio/custom_search.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <functional>
#include <memory>
#include <stdexcept>
#include <utility>

#include "base/overdraft.hpp"
#include "foothold/heuristics/turn.hpp"
#include "model/exact_point.hpp"
#include "search/violations.hpp"
#include "search/work_rate.hpp"

namespace foothold::heuristics {
namespace {

class CustomTurn final : public Turn {
 public:
  CustomTurn(const Context& context, Budget& budget) : context_(context), budget_(budget) {}

  [[nodiscard]] std::optional<Result::Solution> incumbent() const override {
    Result result = context_.pool.result();
    if (!result.objective) return std::nullopt;
    return Result::Solution{*result.objective, std::move(result.point)};
  }

  [[nodiscard]] std::optional<std::vector<double>> relaxed_point() const override {
    // Outside the default strategy, nobody else may be solving it.
    if (!context_.in_portfolio) {
      if (context_.relaxation.solve(budget_) != lp::Status::optimal) return std::nullopt;
      return context_.problem.restore(context_.relaxation.simplex().values());
    }
    const Archive::Guide guide = context_.archive.guide();
    if (!guide.is_exact) return std::nullopt;
    return context_.problem.restore(*guide.point);
  }

  std::optional<double> offer(std::span<const double> point) override {
    const mip::Model& model = context_.pool.model();
    const auto is_finite = [](double value) { return std::isfinite(value); };
    if (size_of(point) != model.column_count() || !std::ranges::all_of(point, is_finite)) {
      throw std::invalid_argument("the heuristic '" + std::string(context_.name) +
                                  "' must offer one finite value for each of the " +
                                  std::to_string(model.column_count()) + " columns");
    }
    std::vector<double> exact(point.begin(), point.end());
    mip::PointCompleter completer(model);
    Overdraft allowance = completion_budget(budget_);
    const mip::PointCompleter::Outcome outcome = completer.make_exact(exact, allowance);
    if (!mip::is_exact(outcome) || !mip::is_solution(completer.tighten(exact, allowance))) {
      if (mip::is_exact(outcome))
        context_.pool.offer(exact, context_.name, budget_);  // To set aside.
      const Problem& problem = context_.problem;
      context_.archive.add_near_miss(rounded(problem.model(), problem.reduce(point)));
      return std::nullopt;
    }
    if (context_.pool.offer(std::move(exact), context_.name, budget_) ==
        SolutionPool::Offer::rejected) {
      return std::nullopt;
    }
    return context_.pool.for_caller(completer.objective());
  }

  /// A new budget reads the clock and the flags at once.
  [[nodiscard]] bool must_stop() const override {
    return context_.pool.finished() || !Overdraft(budget_, 1).remains();
  }

 private:
  const Context& context_;
  Budget& budget_;
};

class CustomSearch final : public Heuristic {
 public:
  CustomSearch(const Context& context, const CustomHeuristic& custom,
               std::shared_ptr<bool> has_ended)
      : context_(context), custom_(custom), has_ended_(std::move(has_ended)) {}

  /// A step costs its whole turn, or its time if that is more, so that a slow one is called rarely.
  Progress run(Budget& budget) override {
    if (*has_ended_) return Progress::finished;
    const Budget::Clock::time_point began = Budget::Clock::now();
    CustomTurn turn(context_, budget);
    *has_ended_ = !custom_.step(turn);
    const std::chrono::duration<double> time = Budget::Clock::now() - began;
    const Work timed =
        context_.options.deterministic ? 0 : static_cast<Work>(kWorkPerSecond * time.count());
    budget.spend(std::max(budget.work_left(), timed - budget.spent()));
    return *has_ended_ ? Progress::finished : Progress::paused;
  }

 private:
  Context context_;
  const CustomHeuristic& custom_;
  std::shared_ptr<bool> has_ended_;
};

}  // namespace

Recipe custom_recipe(const CustomHeuristic& custom) {
  return {custom.name, "The caller's own.", [&custom](OptionTable&) {
            return factory_of<CustomSearch>(std::cref(custom), std::make_shared<bool>(false));
          }};
}

}  // namespace foothold::heuristics
