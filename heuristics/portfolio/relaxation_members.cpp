#include <algorithm>
#include <cmath>
#include <optional>

#include "first_order/first_order.hpp"
#include "model/tolerances.hpp"
#include "search/heuristic.hpp"

namespace foothold::heuristics {
namespace {

// Guides come after this many iterations, and then whenever their number has grown by half.
constexpr std::int64_t kFirstGuideIterations = 100;
// Rounding gains nothing from a more exact point.
constexpr double kFinalResidual = 1e-6;
constexpr std::int64_t kMostIterations = 20'000;

/// Solves the relaxation, and offers its optimum if that is integral.
class RelaxationMember final : public Heuristic {
 public:
  explicit RelaxationMember(const Context& context) : context_(context) {}

  Progress run(Budget& budget) override {
    const lp::Status status = context_.relaxation.solve(budget);
    if (status == lp::Status::interrupted) return Progress::paused;
    if (status == lp::Status::optimal) offer_if_integral(budget);
    return Progress::finished;
  }

 private:
  void offer_if_integral(Budget& budget) const {
    const mip::Model& model = context_.problem.model();
    if (model.has_disjunctions()) return;
    const std::span<const double> vertex = context_.relaxation.simplex().values();
    for (Column j = 0; j < model.column_count(); ++j) {
      if (model.is_integer(j) && !mip::is_integral(vertex[j])) return;
    }
    context_.offer(vertex, budget);
  }

  Context context_;
};

/// Gives the archive ever better guides, for the time until the relaxation is solved.
class FirstOrderMember final : public Heuristic {
 public:
  explicit FirstOrderMember(const Context& context) : context_(context) {}

  Progress run(Budget& budget) override {
    if (!method_) method_.emplace(context_.problem.model().relaxation, budget);
    while (budget.remains()) {
      method_->step(budget);
      if (method_->iterations() < next_guide_) continue;
      next_guide_ += next_guide_ / 2;
      const std::vector<double>& point = method_->values();
      const bool is_finite = std::ranges::all_of(point, [](double x) { return std::isfinite(x); });
      if (!is_finite || !std::isfinite(method_->residual())) return Progress::finished;
      context_.archive.set_guide(point, method_->reduced_costs(), false);
      if (method_->residual() <= kFinalResidual || next_guide_ > kMostIterations) {
        return Progress::finished;
      }
    }
    return Progress::paused;
  }

 private:
  Context context_;
  std::optional<lp::FirstOrder> method_;
  std::int64_t next_guide_ = kFirstGuideIterations;
};

}  // namespace

Recipe relaxation_member() { return recipe<RelaxationMember>("relaxation"); }

Recipe first_order_member() { return recipe<FirstOrderMember>("first-order"); }

}  // namespace foothold::heuristics
