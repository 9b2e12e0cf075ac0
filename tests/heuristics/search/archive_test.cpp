#include "search/archive.hpp"

#include "support/catch.hpp"
#include "support/dense_mip.hpp"
#include "support/random_lp.hpp"

namespace foothold::heuristics {
namespace {

using Point = std::vector<double>;

/// min x + y with x integer, x + y ≥ 1.
struct ArchiveFixture {
  mip::Model model =
      test::with_types(test::dense_lp({{1, 1}}, {1, 1}, {1}, {kInfinity}, {0, 0}, {9, 9}), "ic");
  Options options;
  Reporter reporter{options};
  SolutionPool pool{model, options, reporter};
  Problem problem{model};
  Archive archive{problem, pool};
};

TEST_CASE_METHOD(ArchiveFixture, "the archive keeps the best solution of each integer part") {
  for (const Point& point : {Point{3, 2}, Point{4, 0}, Point{3, 0}, Point{4, 1}}) {
    archive.add_solution(point);
  }
  const std::vector<Archive::Solution> kept = archive.solutions();
  REQUIRE(kept.size() == 2);
  CHECK(*kept[0].point == Point{3, 0});
  CHECK(*kept[1].point == Point{4, 0});
}

TEST_CASE_METHOD(ArchiveFixture, "the archive knows an incumbent that came from elsewhere") {
  CHECK(archive.incumbent().point == nullptr);
  archive.add_solution(Point{5, 0});
  Budget budget;
  pool.offer({2, 0}, "start", budget);
  CHECK(*archive.incumbent().point == Point{2, 0});
}

TEST_CASE_METHOD(ArchiveFixture, "another rank's incumbent joins the solutions") {
  archive.add_solution(Point{5, 0});
  Budget budget;
  pool.offer({2, 0}, "lns", budget, /*finder=*/1);
  CHECK(*archive.incumbent().point == Point{2, 0});
  const std::vector<Archive::Solution> kept = archive.solutions();
  REQUIRE(kept.size() == 2);
  CHECK(*kept[0].point == Point{2, 0});
  CHECK(kept[0].objective == 2);
}

TEST_CASE_METHOD(ArchiveFixture, "an exact guide stays, and a near miss is handed out once") {
  Archive other(problem, pool);
  other.set_guide(Point{1, 0}, Point{0, 0}, true);
  archive.set_guide(Point{0.5, 0.4}, Point{0, 0}, false);
  archive.merge(other);
  archive.set_guide(Point{0.5, 0.5}, Point{0, 0}, false);
  CHECK(*archive.guide().point == Point{1, 0});

  archive.add_near_miss(Point{0, 0});
  CHECK(*archive.take_near_miss() == Point{0, 0});
  CHECK(archive.take_near_miss() == nullptr);
}

}  // namespace
}  // namespace foothold::heuristics
