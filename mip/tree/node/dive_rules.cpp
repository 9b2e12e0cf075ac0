#include "tree/node/dive_rules.hpp"

#include <algorithm>
#include <cmath>

namespace foothold::mip {
namespace {

// Lets the other factors rank the columns that have no cost.
constexpr double kLeastCost = 1e-6;
// A column has moved far from the root after this distance, and is nearly there within this one.
constexpr double kFarMove = 0.4;
constexpr double kNearlyThere = 0.3;

double distance(double value, bool is_up) {
  return is_up ? std::ceil(value) - value : value - std::floor(value);
}

bool is_nearer_up(double value) { return distance(value, true) <= 0.5; }

}  // namespace

DiveChoice fractional_rule(const DiveFacts& /*facts*/, Column /*column*/, double value) {
  return {is_nearer_up(value), distance(value, is_nearer_up(value))};
}

DiveChoice upward_rule(const DiveFacts& /*facts*/, Column /*column*/, double value) {
  return {true, distance(value, true)};
}

DiveChoice coefficient_rule(const DiveFacts& facts, Column column, double value) {
  const Index up_locks = facts.system->locks(signed_column(column, false));
  const Index down_locks = facts.system->locks(signed_column(column, true));
  const bool is_up = up_locks == down_locks ? is_nearer_up(value) : up_locks < down_locks;
  return {is_up, std::min(up_locks, down_locks) + distance(value, is_up)};
}

DiveChoice pseudocost_rule(const DiveFacts& facts, Column column, double value) {
  const double up =
      distance(value, true) * (kLeastCost + facts.pseudocosts->cost(signed_column(column, false)));
  const double down =
      distance(value, false) * (kLeastCost + facts.pseudocosts->cost(signed_column(column, true)));
  bool is_up = up <= down;
  if (std::abs(value - facts.root[column]) > kFarMove) {
    is_up = value > facts.root[column];
  } else if (distance(value, is_nearer_up(value)) < kNearlyThere) {
    is_up = is_nearer_up(value);
  }
  return {is_up, is_up ? up / down : down / up};
}

DiveChoice guided_rule(const DiveFacts& facts, Column column, double value) {
  const bool is_up = facts.incumbent[column] > value;
  return {is_up, distance(value, is_up)};
}

DiveChoice vector_length_rule(const DiveFacts& facts, Column column, double value) {
  const lp::LinearProgram& program = facts.system->model().relaxation;
  const double cost = program.cost[column];
  const double rows = 1.0 + program.columns[column].size();
  return {cost >= 0, distance(value, cost >= 0) * (std::abs(cost) + kLeastCost) / rows};
}

DiveChoice farkas_rule(const DiveFacts& facts, Column column, double value) {
  const double cost = facts.system->model().relaxation.cost[column];
  const bool is_up = cost == 0 ? is_nearer_up(value) : cost < 0;
  return {is_up, -(std::abs(cost) + kLeastCost) * distance(value, !is_up)};
}

}  // namespace foothold::mip
