#pragma once

#include <cstdint>
#include <memory>

#include "pump/three_stage_pump.hpp"
#include "search/heuristic.hpp"

namespace foothold::heuristics {

/// Runs a heuristic that needs an incumbent. Until the pool has one, the plain pump runs instead.
/// If the pump ends without a solution, so does this. The portfolio has pumps of its own.
template <class Improver>
class WithFirstSolution final : public Heuristic {
 public:
  template <class ImproverOptions>
  WithFirstSolution(const Context& context, const ImproverOptions& options)
      : pump_context_(context), improver_(context, options) {
    pump_context_.name = "pump";
  }

  Progress run(Budget& budget) override {
    const SolutionPool& pool = pump_context_.pool;
    if (!pool.has_incumbent() && !pump_context_.in_portfolio) {
      if (!pump_) pump_ = std::make_unique<ThreeStagePump>(pump_context_, PumpOptions{});
      const Progress progress = pump_->run(budget);
      pump_iterations_ = pump_->iterations();
      if (!pool.has_incumbent()) return progress;
    }
    pump_.reset();
    return improver_.run(budget);
  }

  [[nodiscard]] std::int64_t iterations() const override {
    return pump_iterations_ + improver_.iterations();
  }

 private:
  Context pump_context_;
  std::unique_ptr<ThreeStagePump> pump_;  // While it runs.
  std::int64_t pump_iterations_ = 0;
  Improver improver_;
};

}  // namespace foothold::heuristics
