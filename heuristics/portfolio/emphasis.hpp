#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "portfolio/plan.hpp"

namespace foothold::heuristics {

/// The members with the shares that a rank gives them. Rank 0 keeps the plan's. The others take
/// turns at favouring a family, and mostly leave the proof to others, since trees share no nodes.
[[nodiscard]] inline std::vector<Member> with_emphasis(std::span<const Member> plan, int rank) {
  struct Emphasis {
    std::array<std::string_view, 5> favoured;
    double factor;
    double tree_factor;
    double relaxation_factor = 1;
  };
  static constexpr std::array<Emphasis, 4> kEmphases{{
      {{"lns", "tabu", kFirstOrder, "line-search-pump", "repair"}, 2, 0.1, 0.5},
      {{"tabu", "fix-and-propagate"}, 4, 0.25},
      {{"reweighted-pump", "repair", "brkga", "pivot-and-fix", "local-branching"}, 8, 0.25},
      {{"dive"}, 3, 3},
  }};

  std::vector<Member> members(plan.begin(), plan.end());
  if (rank <= 0) return members;
  const auto& [favoured, factor, tree_factor, relaxation_factor] =
      kEmphases[(rank - 1) % kEmphases.size()];
  for (Member& member : members) {
    double scale = std::ranges::count(favoured, member.name) > 0 ? factor : 1;
    if (member.name == "tree") scale = tree_factor;
    if (member.name == kRelaxation) scale = relaxation_factor;
    member.seeking *= scale;
    member.improving *= scale;
  }
  return members;
}

}  // namespace foothold::heuristics
