#include "pump/pump_options.hpp"

#include <memory>

#include "pump/custom_parts.hpp"
#include "pump/propagation_rounding.hpp"

namespace foothold::heuristics {
namespace {

PenaltySlope make_penalty(const PumpOptions& options) {
  if (options.custom != nullptr && options.custom->penalty_slope) {
    return custom_penalty(*options.custom);
  }
  using Penalty = PumpOptions::Penalty;
  switch (options.penalty) {
    case Penalty::log: return logarithmic_penalty(options.epsilon);
    case Penalty::hyperbolic: return hyperbolic_penalty(options.epsilon, options.power);
    case Penalty::exponential: return exponential_penalty(options.exponential_alpha);
    case Penalty::logistic: return logistic_penalty(options.logistic_alpha);
    case Penalty::linear: break;
  }
  return linear_penalty();
}

}  // namespace

void declare(OptionTable& table, PumpOptions& options) {
  table.add_choice("rounding", options.rounding, {"simple", "propagation"},
                   "Round each column by itself, or propagate each value before the next.");
  table.add_choice("threshold", options.threshold, {"fixed", "random"},
                   "Round up from one half, or from a threshold drawn in each round.");
  table.add_number("objective-share", options.objective_share, 0, 1,
                   "The objective's share of the distance at the start.");
  table.add_number("objective-decay", options.objective_decay, 0, 0.999,
                   "The factor by which that share shrinks before each round.");
  table.add_choice("penalty", options.penalty,
                   {"linear", "log", "hyperbolic", "exponential", "logistic"},
                   "The function of a column's distance whose slope is its weight.");
  table.add_number("epsilon", options.epsilon, 1e-6, 100,
                   "The shift of the log and hyperbolic penalties.");
  table.add_number("power", options.power, 0.01, 100, "The exponent of the hyperbolic penalty.");
  table.add_number("exponential-alpha", options.exponential_alpha, 0.001, 100,
                   "The rate of the exponential penalty.");
  table.add_number("logistic-alpha", options.logistic_alpha, 0.001, 100,
                   "The rate of the logistic penalty.");
  table.add_integer("flips", options.flips, 0, kLargestCount,
                    "The mean number of columns moved when a rounding repeats the last.");
  table.add_number("restart-noise", options.restart_noise, 0, 1,
                   "A restart adds noise between this less 1 and this to each distance.");
  table.add_integer("binary-rounds", options.binary_rounds, 0, kLargestCount,
                    "The most rounds of stage 1, on the binaries.");
  table.add_integer("binary-patience", options.binary_patience, 1, kLargestCount,
                    "Stage 1 restarts after this many rounds without a gain of 10%.");
  table.add_integer("integer-rounds", options.integer_rounds, 0, kLargestCount,
                    "The most rounds of stage 2, on all integers.");
  table.add_integer("integer-patience", options.integer_patience, 1, kLargestCount,
                    "Stage 2 restarts after this many rounds without a gain of 10%.");
  table.add_number("stage-work", options.stage_work, 0, 1e18,
                   "Work units for each of stages 1 and 2; more if the relaxation was costly.");
  table.add_switch("enumeration", options.enumeration,
                   "Stage 3: branch-and-bound on the distance to the best rounding.");
}

std::unique_ptr<Rounding> make_rounding(const Problem& problem, PumpOptions::RoundingKind kind,
                                        const Threshold& threshold) {
  if (kind == PumpOptions::RoundingKind::propagation) {
    return std::make_unique<PropagationRounding>(problem, threshold);
  }
  return std::make_unique<SimpleRounding>(problem.model(), threshold);
}

PumpParts make_parts(const Problem& problem, const PumpOptions& options) {
  const mip::Model& model = problem.model();
  const Threshold threshold =
      options.threshold == PumpOptions::ThresholdKind::fixed ? fixed_threshold : random_threshold;
  const bool has_custom_rounding = options.custom != nullptr && options.custom->rounding;
  return {has_custom_rounding ? std::make_unique<CustomRounding>(problem, *options.custom)
                              : make_rounding(problem, options.rounding, threshold),
          Distance(make_penalty(options), model.relaxation.cost, options.objective_share,
                   options.objective_decay),
          std::make_unique<FlipFarthest>(model, options.flips),
          std::make_unique<RandomRestart>(model, options.restart_noise)};
}

}  // namespace foothold::heuristics
