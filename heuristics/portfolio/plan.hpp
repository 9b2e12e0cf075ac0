#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "options/option_table.hpp"
#include "search/bandit.hpp"

namespace foothold::heuristics {

/// A search in the default strategy, and its share of a worker's work before the bandit adapts it.
/// Shares count relative to those of the other members that can run at the time.
struct Member {
  /// When it can run.
  enum class Needs : std::uint8_t {
    nothing,
    slow_relaxation,  ///< The relaxation has taken a while and is not solved yet.
    relaxation,       ///< The relaxation is solved.
  };
  /// Which workers have it.
  enum class Place : std::uint8_t { all, first, last };

  std::string_view name;
  Needs needs;
  Place place;
  double seeking;    ///< While there is no solution.
  double improving;  ///< Once there is one.
  /// One that proves or prepares is not judged by the solutions that it finds.
  Bandit::Pace pace = Bandit::Pace::earned;
  /// Multiplies its share for a while after each new guide.
  double head_start = 1;
};

/// The members that are not in the catalog.
inline constexpr std::string_view kRelaxation = "relaxation";
inline constexpr std::string_view kFirstOrder = "first-order";
inline constexpr std::string_view kPolish = "polish";
/// The default strategy's own name in the catalog.
inline constexpr std::string_view kPortfolio = "portfolio";

/// Who takes part in the default strategy.
struct Plan {
  Plan();

  /// Before presolve. These need no LP.
  std::vector<Member> opening;
  std::vector<Member> main;
};

/// Declares a switch for each member, and removes those that are off.
void declare(OptionTable& table, Plan& plan);

}  // namespace foothold::heuristics
