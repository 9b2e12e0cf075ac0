#pragma once

#include <span>
#include <vector>

#include "foothold/heuristics/solve.hpp"

namespace foothold::heuristics {

/// The objectives of one priority, added up by weight. Its numbers are in the model's own sense.
class ObjectiveLevel {
 public:
  /// The objectives must outlive this.
  ObjectiveLevel(std::span<const Objective> objectives, int priority);

  [[nodiscard]] int priority() const { return sum_.priority; }
  [[nodiscard]] double value(std::span<const double> point) const;
  /// How much later priorities may lose of this level's value at the point:
  /// Σ |weight|·max(absolute, relative·|z|) over its objectives.
  [[nodiscard]] double tolerance(std::span<const double> point) const;
  /// Makes it the objective of a program that minimizes for a model of this sense.
  void impose(lp::LinearProgram& program, mip::Sense sense) const;

 private:
  std::vector<const Objective*> members_;
  Objective sum_;
};

/// The highest priority first. Throws std::invalid_argument if an objective is malformed.
[[nodiscard]] std::vector<ObjectiveLevel> levels_of(const mip::Model& model,
                                                    std::span<const Objective> objectives);

/// Of each objective, without its weight.
[[nodiscard]] std::vector<double> values_of(std::span<const Objective> objectives,
                                            std::span<const double> point);

}  // namespace foothold::heuristics
