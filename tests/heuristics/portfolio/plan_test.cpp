#include "portfolio/plan.hpp"

#include <map>

#include "portfolio/catalog.hpp"
#include "support/catch.hpp"

namespace foothold::heuristics {
namespace {

using SharesByName = std::map<std::string_view, double>;

SharesByName seeking_shares(std::span<const Member> members) {
  SharesByName shares;
  for (const Member& member : members) shares[member.name] = member.seeking;
  return shares;
}

TEST_CASE("a member with one worker keeps its share of the whole team") {
  const std::vector<Member> plan{{.seeking = 1, .name = "everywhere"},
                                 {.place = Member::Place::first, .seeking = 2, .name = "first"},
                                 {.place = Member::Place::last, .seeking = 5, .name = "last"}};
  CHECK(seeking_shares(for_worker(plan, 0, 1)) == seeking_shares(plan));
  CHECK(seeking_shares(for_worker(plan, 0, 3)) == SharesByName{{"everywhere", 1}, {"first", 6}});
  CHECK(seeking_shares(for_worker(plan, 1, 3)) == SharesByName{{"everywhere", 1}});
  CHECK(seeking_shares(for_worker(plan, 2, 3)) == SharesByName{{"everywhere", 1}, {"last", 15}});
}

TEST_CASE("the ranks after 0 take the four emphases in turn") {
  const std::vector<Member> plan{
      {.seeking = 1, .emphasis = {.primal = 2, .lp_free = 3, .papers = 4, .proof = 5}}};
  std::vector<double> shares(7);
  for (int rank = 0; rank < size_of(shares); ++rank) shares[rank] = for_rank(plan, rank)[0].seeking;
  CHECK(shares == std::vector<double>{1, 2, 3, 4, 5, 2, 3});
}

TEST_CASE("a member that is switched off leaves the opening too") {
  const Options all;
  const Options without{.settings = {{"portfolio.tabu", "off"}}};
  SharesByName expected = seeking_shares(for_opening(Catalog(all).plan()));
  CHECK(expected.erase("tabu") == 1);
  CHECK(seeking_shares(for_opening(Catalog(without).plan())) == expected);
}

}  // namespace
}  // namespace foothold::heuristics
