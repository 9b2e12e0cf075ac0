#pragma once

#include <cstdint>
#include <memory>

#include "pump/three_stage_pump.hpp"
#include "search/heuristic.hpp"

namespace foothold::heuristics {

/// Runs a heuristic that needs an incumbent. Until the pool has one, the plain pump runs instead.
/// If the pump ends without a solution, so does this. The portfolio has pumps of its own.
class AfterPump : public Heuristic {
 public:
  AfterPump(const Context& context, std::unique_ptr<Heuristic> improver);

  Progress run(Budget& budget) final;
  [[nodiscard]] std::int64_t iterations() const final;

 private:
  Context pump_context_;
  std::unique_ptr<ThreeStagePump> pump_;  // While it runs.
  std::int64_t pump_iterations_ = 0;
  std::unique_ptr<Heuristic> improver_;
};

/// `Improver` after the pump, constructed as `Improver` is: the form that the catalog takes.
template <class Improver>
class WithFirstSolution final : public AfterPump {
 public:
  template <class ImproverOptions>
  WithFirstSolution(const Context& context, const ImproverOptions& options)
      : AfterPump(context, std::make_unique<Improver>(context, options)) {}
};

}  // namespace foothold::heuristics
