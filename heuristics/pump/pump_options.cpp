#include "pump/pump_options.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>

#include "options/text.hpp"
#include "pump/propagation_rounding.hpp"

namespace foothold::heuristics {
namespace {

/// Lets the caller's function round a point of the caller's model.
class CustomRounding final : public Rounding {
 public:
  /// Both must outlive this.
  CustomRounding(const Problem& problem, const CustomPump& custom)
      : problem_(problem), custom_(custom) {}

  /// Throws std::invalid_argument if the function leaves a value that is not finite.
  void round(std::span<const Column> columns, std::span<double> point, Random& /*random*/,
             Budget& budget) override {
    std::vector<double> original = problem_.restore(point);
    custom_.rounding(original);
    for (Column j = 0; j < size_of(original); ++j) {
      if (std::isfinite(original[j])) continue;
      throw std::invalid_argument("the pump's rounding gave column " + std::to_string(j) +
                                  " the value " + to_text(original[j]));
    }
    const std::vector<double> target = problem_.reduce(original);
    const lp::LinearProgram& program = problem_.model().relaxation;
    for (const Column j : columns) {
      point[j] = std::clamp(std::rint(target[j]), program.column_lower[j], program.column_upper[j]);
    }
    budget.spend(size_of_model(problem_.model()));
  }

 private:
  const Problem& problem_;
  const CustomPump& custom_;
};

/// Throws std::invalid_argument for a slope that is no weight.
double checked_slope(const CustomPump& custom, double distance) {
  const double slope = custom.penalty_slope(distance);
  if (std::isfinite(slope) && (distance > 0 ? slope >= 0 : slope > 0)) return slope;
  throw std::invalid_argument(
      "the pump's penalty_slope must be finite, at least 0, and positive at 0, but at " +
      to_text(distance) + " it is " + to_text(slope));
}

PenaltySlope make_penalty(const PumpOptions& options) {
  if (options.custom != nullptr && options.custom->penalty_slope) {
    return [&custom = *options.custom, at_zero = checked_slope(*options.custom, 0)](double t) {
      return checked_slope(custom, t) / at_zero;
    };
  }
  using Penalty = PumpOptions::Penalty;
  const double epsilon = options.epsilon;
  switch (options.penalty) {
    case Penalty::log:  // φ(t) = ln(t + ε)
      return [=](double t) { return epsilon / (t + epsilon); };
    case Penalty::hyperbolic:  // φ(t) = −(t + ε)^−p
      return [=, p = options.power](double t) { return std::pow(epsilon / (t + epsilon), p + 1); };
    case Penalty::exponential:  // φ(t) = 1 − exp(−αt)
      return [alpha = options.exponential_alpha](double t) { return std::exp(-alpha * t); };
    case Penalty::logistic:  // φ(t) = 1 / (1 + exp(−αt))
      return [alpha = options.logistic_alpha](double t) {
        const double decayed = std::exp(-alpha * t);
        return 4 * decayed / ((1 + decayed) * (1 + decayed));
      };
    case Penalty::linear: break;  // φ(t) = t: the plain pump.
  }
  return [](double /*t*/) { return 1.0; };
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
