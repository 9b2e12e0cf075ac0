#include "pump/after_pump.hpp"

#include <utility>

namespace foothold::heuristics {

AfterPump::AfterPump(const Context& context, std::unique_ptr<Heuristic> improver)
    : pump_context_(context), improver_(std::move(improver)) {
  pump_context_.name = "pump";
}

Heuristic::Progress AfterPump::run(Budget& budget) {
  const SolutionPool& pool = pump_context_.pool;
  if (!pool.has_incumbent() && !pump_context_.in_portfolio) {
    if (!pump_) pump_ = std::make_unique<ThreeStagePump>(pump_context_, PumpOptions{});
    const Progress progress = pump_->run(budget);
    pump_iterations_ = pump_->iterations();
    if (!pool.has_incumbent()) return progress;
  }
  pump_.reset();
  return improver_->run(budget);
}

std::int64_t AfterPump::iterations() const { return pump_iterations_ + improver_->iterations(); }

}  // namespace foothold::heuristics
