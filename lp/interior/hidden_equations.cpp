#include "interior/hidden_equations.hpp"

#include <utility>

#include "interior/variables.hpp"

namespace foothold::lp {
namespace {

// Just above the accuracy of the interior point method.
constexpr double kTotalSlack = 2e-8;

// A side is dropped if it has this share of the mean slack, so at least one is.
constexpr double kDroppedShare = 1e-2;

}  // namespace

HiddenEquations::HiddenEquations(LinearProgram region, std::vector<Side> suspects, int threads)
    : region_(std::move(region)), sides_(std::move(suspects)), threads_(threads) {}

Status HiddenEquations::run(Budget& budget) {
  while (!sides_.empty()) {
    if (!interior_) {
      std::vector<double> rates(variable_count(region_), 0.0);
      region_.offset = 0;
      for (const Side& side : sides_) {
        rates[side.variable] -= side.rate;
        region_.offset += side.rate * side.bound;
      }
      region_.cost = column_costs(region_, rates);
      interior_.emplace(region_, threads_);
    }
    const Status status = interior_->solve(budget);
    if (status != Status::optimal) return status == Status::unbounded ? Status::failed : status;
    const std::vector<double> values = with_activities(region_, interior_->values());
    interior_.reset();
    const auto slack = [&](const Side& side) {
      return side.rate * (values[side.variable] - side.bound);
    };
    double total = 0;
    for (const Side& side : sides_) total += slack(side);
    if (total <= kTotalSlack) return Status::optimal;
    const double enough = kDroppedShare * total / size_of(sides_);
    std::erase_if(sides_, [&](const Side& side) { return slack(side) >= enough; });
  }
  return Status::failed;
}

}  // namespace foothold::lp
