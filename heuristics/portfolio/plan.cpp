#include "portfolio/plan.hpp"

#include <array>

namespace foothold::heuristics {
namespace {

Member with_shares_times(double factor, Member member) {
  member.seeking *= factor;
  member.improving *= factor;
  return member;
}

}  // namespace

std::vector<Member> for_opening(std::span<const Member> plan) {
  std::vector<Member> members;
  for (const Member& member : plan) {
    const auto [seeking, improving] = member.opening;
    if (seeking == 0 && improving == 0) continue;
    members.push_back(
        {.seeking = seeking, .improving = improving, .name = member.name, .make = member.make});
  }
  return members;
}

std::vector<Member> for_rank(std::span<const Member> plan, int rank) {
  std::vector<Member> members;
  for (const Member& member : plan) {
    const auto [primal, lp_free, papers, proof] = member.emphasis;
    const std::array factors{primal, lp_free, papers, proof};
    members.push_back(
        with_shares_times(rank > 0 ? factors[(rank - 1) % factors.size()] : 1, member));
  }
  return members;
}

std::vector<Member> for_worker(std::span<const Member> plan, int index, int count) {
  std::vector<Member> members;
  for (const Member& member : plan) {
    if (member.place == Member::Place::all) {
      members.push_back(member);
    } else if (index == (member.place == Member::Place::first ? 0 : count - 1)) {
      // It keeps its share of the whole, as far as one worker can give it.
      members.push_back(with_shares_times(count, member));
    }
  }
  return members;
}

}  // namespace foothold::heuristics
