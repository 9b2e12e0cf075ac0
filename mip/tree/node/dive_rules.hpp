#pragma once

#include <span>

#include "knowledge/inequality_system.hpp"
#include "knowledge/pseudocosts.hpp"

namespace foothold::mip {

/// What a diving rule may look at.
struct DiveFacts {
  const InequalitySystem* system = nullptr;
  std::span<const double> root = {};       ///< The relaxation's optimum.
  std::span<const double> incumbent = {};  ///< Only for `guided_rule`.
  const Pseudocosts* pseudocosts = nullptr;
};

/// Which way a fractional column should go. The one with the least penalty goes first.
struct DiveChoice {
  bool is_up;
  double penalty;
};

using DiveRule = DiveChoice (*)(const DiveFacts& facts, Column column, double value);

/// To the nearer integer; the nearest first.
DiveChoice fractional_rule(const DiveFacts& facts, Column column, double value);
/// Up; the nearest first. Setting a binary to one usually settles the most.
DiveChoice upward_rule(const DiveFacts& facts, Column column, double value);
/// Where fewer rows can become violated; the fewest first.
DiveChoice coefficient_rule(const DiveFacts& facts, Column column, double value);
/// Onwards if it has moved far from the root or is nearly there, and else the cheaper way by
/// pseudocosts; first the one whose other way is dearest in comparison.
DiveChoice pseudocost_rule(const DiveFacts& facts, Column column, double value);
/// Towards the incumbent; the nearest first (Danna, Rothberg and Le Pape 2005).
DiveChoice guided_rule(const DiveFacts& facts, Column column, double value);
/// Against the objective; first the one that costs least for each of its rows.
DiveChoice vector_length_rule(const DiveFacts& facts, Column column, double value);
/// With the objective; first the one that gains most (Witzig and Gleixner 2021).
DiveChoice farkas_rule(const DiveFacts& facts, Column column, double value);

}  // namespace foothold::mip
