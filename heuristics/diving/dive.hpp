#pragma once

#include <cstdint>
#include <memory>

#include "diving/lp_diver.hpp"
#include "diving/rotation.hpp"
#include "options/option_table.hpp"

namespace foothold::heuristics {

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

void declare(OptionTable& table, DiveOptions& options);

/// Makes dive after dive with an LpDiver, by the rules in turn. The first dives take about as much
/// work as the relaxation did, and later ones up to some times more.
class Dive final : public Heuristic {
 public:
  Dive(const Context& context, const DiveOptions& options);

  Progress run(Budget& budget) override;
  [[nodiscard]] std::int64_t iterations() const override {
    return diver_ ? diver_->iterations() : 0;
  }

 private:
  DivePlan plan_next();

  Context context_;
  DiveOptions options_;
  Random random_;
  Rotation rotation_;
  std::unique_ptr<LpDiver> diver_;
  Index variant_ = kNone;  // Of the dive that is under way.
  std::int64_t dives_ = 0;
};

}  // namespace foothold::heuristics
