#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "base/random.hpp"
#include "search/problem.hpp"

namespace foothold::heuristics {

/// A neighbourhood fixes columns at the values of a centre, in some order, until few enough are
/// left. Columns in which a rival point differs from the centre come last.
struct NeighborhoodKind {
  enum class Center : std::uint8_t { incumbent, relaxed_point, near_miss };
  enum class Rival : std::uint8_t { none, relaxed_point, solutions };
  enum class Order : std::uint8_t {
    random,
    graph,         ///< Those far from some place in the constraint graph first.
    reduced_cost,  ///< Those that the relaxation holds most firmly first.
  };
  enum class Scope : std::uint8_t {
    integers,
    support,  ///< Only integers above their lower bound; propagation settles their alternatives.
    all,      ///< Continuous columns too, so that the LP shrinks as well.
  };
  enum class Goal : std::uint8_t {
    objective,
    few_flips,  ///< The same, within a radius (Fischetti and Lodi 2003).
    proximity,  ///< The nearest solution that is clearly better (Fischetti and Monaci 2014).
  };

  std::string_view name;
  double prior = 1;   ///< Its share of the work, before successes count.
  double effort = 1;  ///< Scales the work of its sub-MIPs.
  Order order = Order::graph;
  Rival rival = Rival::none;
  Scope scope = Scope::integers;
  Center center = Center::incumbent;
  Goal goal = Goal::objective;
};

[[nodiscard]] std::span<const NeighborhoodKind> neighborhood_kinds();

/// The points from which one neighbourhood is made.
struct Landmarks {
  std::span<const double> center;
  std::vector<std::span<const double>> rivals = {};
  std::span<const double> reduced_costs = {};
};

struct FixingOrder {
  std::vector<Column> columns;
  Index doubtful = 0;  ///< So many at the end are fractional, or differ from a rival.
};

/// The columns of the kind's scope, in the order in which they are fixed.
[[nodiscard]] FixingOrder fixing_order(const Problem& problem, const NeighborhoodKind& kind,
                                       const Landmarks& landmarks, Random& random, Budget& budget);

}  // namespace foothold::heuristics
