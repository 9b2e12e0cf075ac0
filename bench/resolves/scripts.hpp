#pragma once

#include <vector>

#include "foothold/mip/model.hpp"

namespace foothold::bench {

/// Changes to an LP, after which it is solved again.
struct Step {
  struct Bounds {
    Column column;
    double lower;
    double upper;
  };
  std::vector<Bounds> bounds;
  SparseVector costs;
};

/// Re-solves that follow a cold solve of the relaxation.
struct Script {
  lp::Method method;
  std::vector<Step> steps;
};

/// Dives: each step rounds one fractional integer by a bound. A dive that ends, integral or
/// infeasible, gives all bounds back, and the next one starts.
Script record_dives(const mip::Model& model);

/// A pump: each step gives the integers the costs ±1 of the distance to a rounding of the last
/// point, with a few entries flipped at random.
Script record_pump(const mip::Model& model);

struct Replay {
  double seconds = 0;  ///< Of the steps alone, each with reading the point.
  std::int64_t iterations = 0;
  std::vector<double> objectives;  ///< Infinite after a step with no optimum.
};

Replay replay_in_foothold(const lp::LinearProgram& program, const Script& script);
/// `setting` < kClpSettings picks one of several ways to tell Clp to keep its state.
Replay replay_in_clp(const lp::LinearProgram& program, const Script& script, int setting);
inline constexpr int kClpSettings = 3;

/// Processor time, which other programs disturb less than the clock.
double processor_seconds();

}  // namespace foothold::bench
