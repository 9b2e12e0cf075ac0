#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "search/bandit.hpp"
#include "search/heuristic.hpp"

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
  struct Shares {
    double seeking = 0;
    double improving = 0;
  };
  /// Factors of its shares on ranks 1 to 4, which each favour a family; rank 5 is like rank 1.
  struct Emphasis {
    double primal = 1;
    double lp_free = 1;
    double papers = 1;
    double proof = 1;
  };

  Needs needs = Needs::nothing;
  Place place = Place::all;
  double seeking = 0;    ///< While there is no solution.
  double improving = 0;  ///< Once there is one.
  /// One that proves or prepares is not judged by the solutions that it finds.
  Bandit::Pace pace = Bandit::Pace::earned;
  /// Multiplies its share for a while after each new guide.
  double head_start = 1;
  Shares opening{};  ///< Before presolve, where no LP is solved.
  Emphasis emphasis{};
  /// Others wait for its end, so it cannot be switched off.
  bool solves_relaxation = false;

  std::string_view name{};  ///< This and the factory come from its recipe.
  HeuristicFactory make{};
};

/// The members that have a share before presolve, with that share.
[[nodiscard]] std::vector<Member> for_opening(std::span<const Member> plan);
/// The members with the shares that a rank gives them. Rank 0 keeps the plan's.
[[nodiscard]] std::vector<Member> for_rank(std::span<const Member> plan, int rank);
/// The members of worker `index` of `count`.
[[nodiscard]] std::vector<Member> for_worker(std::span<const Member> plan, int index, int count);

}  // namespace foothold::heuristics
