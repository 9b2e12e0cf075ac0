#pragma once

#include <cstdint>
#include <memory>

#include "foothold/heuristics/solve.hpp"
#include "options/option_table.hpp"
#include "pump/pump.hpp"

namespace foothold::heuristics {

/// The choice of parts, and the limits of the stages. The pump's variants differ only in these.
struct PumpOptions {
  enum class RoundingKind : std::uint8_t { simple, propagation };
  enum class ThresholdKind : std::uint8_t { fixed, random };
  enum class Penalty : std::uint8_t { linear, log, hyperbolic, exponential, logistic };

  RoundingKind rounding = RoundingKind::simple;
  ThresholdKind threshold = ThresholdKind::random;

  double objective_share = 0;
  double objective_decay = 0.9;
  Penalty penalty = Penalty::linear;
  double epsilon = 0.1;
  double power = 1;
  double exponential_alpha = 0.5;
  double logistic_alpha = 0.1;

  Index flips = 20;
  double restart_noise = 0.7;

  int binary_rounds = 10'000;
  int binary_patience = 70;
  int integer_rounds = 2'000;
  int integer_patience = 600;
  double stage_work = 5e8;
  bool enumeration = true;

  const CustomPump* custom = nullptr;  ///< Its parts replace the chosen ones.
};

/// Declares all options, with their present values as the defaults.
void declare(OptionTable& table, PumpOptions& options);

/// The problem must outlive the rounding.
[[nodiscard]] std::unique_ptr<Rounding> make_rounding(const Problem& problem,
                                                      PumpOptions::RoundingKind kind,
                                                      const Threshold& threshold);

/// The problem must outlive the parts.
[[nodiscard]] PumpParts make_parts(const Problem& problem, const PumpOptions& options);

}  // namespace foothold::heuristics
