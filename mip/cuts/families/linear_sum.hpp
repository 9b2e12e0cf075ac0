#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "cuts/pool/cut.hpp"
#include "cuts/pool/relaxation.hpp"

namespace foothold::mip {

/// A sparse sum of terms coefficient·variable, which can tell a small coefficient from the residue
/// of one that cancelled.
class LinearSum {
 public:
  /// Makes it the empty sum over this many variables.
  void reset(Index dimension) {
    for (const Index variable : variables_) terms_[variable] = {};
    variables_.clear();
    terms_.resize(dimension);
  }

  void add(lp::Variable variable, double coefficient) {
    if (coefficient == 0) return;
    Term& term = terms_[variable];
    if (term.magnitude == 0) variables_.push_back(variable);
    term.coefficient += coefficient;
    term.magnitude += std::abs(coefficient);
  }
  void add(SparseView entries, double multiplier) {
    for (const auto [variable, value] : entries) add(variable, multiplier * value);
  }
  /// Adds a multiple of aᵀx − activity, which is zero at every point. A sum of these is thus valid
  /// whatever the multipliers are and however inaccurately they were found.
  void add_row(const Relaxation& relaxation, Row row, double multiplier) {
    add(relaxation.row(row), multiplier);
    add(relaxation.activity_of(row), -multiplier);
  }

  /// Those that were ever added to, in that order.
  [[nodiscard]] std::span<const lp::Variable> variables() const { return variables_; }
  [[nodiscard]] double operator[](lp::Variable variable) const {
    return terms_[variable].coefficient;
  }
  /// The most that rounding can have changed the sum by, as the variables move within their reach.
  [[nodiscard]] double error(const Relaxation& relaxation) const {
    double size = 0;
    for (const lp::Variable variable : variables_) {
      size += terms_[variable].magnitude * relaxation.reach(variable);
    }
    return kCoefficientError * size;
  }
  [[nodiscard]] bool has_cancelled(lp::Variable variable) const {
    return std::abs(terms_[variable].coefficient) <= kCancellation * terms_[variable].magnitude;
  }

 private:
  struct Term {
    double coefficient = 0;
    double magnitude = 0;
  };

  std::vector<Term> terms_;
  std::vector<lp::Variable> variables_;
};

}  // namespace foothold::mip
