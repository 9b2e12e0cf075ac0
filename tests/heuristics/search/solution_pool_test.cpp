#include "search/solution_pool.hpp"

#include <algorithm>
#include <functional>
#include <thread>

#include "support/catch.hpp"
#include "support/dense_mip.hpp"

namespace foothold::heuristics {
namespace {

using Offer = SolutionPool::Offer;

/// max n + x/2 with n + x ≤ 1000.5, n ≤ 2000 integer and x ≤ 1.
struct Fixture {
  Fixture() {
    model.set_sense(mip::Sense::maximize);
    options.on_incumbent = [this](const Incumbent& found) { announced.push_back(found.objective); };
  }
  Offer offer(double n, double x) { return pool.offer({n, x}, "test", budget); }

  mip::Model model = test::with_types(
      test::dense_lp({{1, 1}}, {1, 0.5}, {-kInfinity}, {1000.5}, {0, 0}, {2000, 1}), "ic");
  Options options;
  Reporter reporter{options};
  SolutionPool pool{model, options, reporter};
  Budget budget;
  std::vector<double> announced;
};

TEST_CASE_METHOD(Fixture, "only strictly better solutions are announced, in the model's sense") {
  CHECK(pool.result().status == SolveStatus::unknown);
  CHECK(pool.result().bound == kInfinity);
  CHECK(offer(3 + 1e-7, 0) == Offer::upheld);
  CHECK(pool.result().point == std::vector<double>{3, 0});
  CHECK(offer(3, 1e-12) == Offer::upheld);
  CHECK(offer(2, 1) == Offer::upheld);
  CHECK(offer(1001, 0) == Offer::rejected);
  CHECK(offer(std::nan(""), 0) == Offer::rejected);
  CHECK(offer(1000, 1) == Offer::worsened);
  CHECK(announced == std::vector<double>{3, 1000.25});
}

TEST_CASE_METHOD(Fixture, "a solution is optimal once the bound is within the gap") {
  options.gap = 0.01;
  offer(100, 0);
  pool.report_bound(-101.5);
  pool.report_bound(-500);
  CHECK(pool.result().status == SolveStatus::feasible);
  CHECK(pool.result().bound == 101.5);
  CHECK_FALSE(pool.finished());
  pool.report_bound(-101);
  CHECK(pool.result().status == SolveStatus::optimal);
  CHECK(pool.finished());
}

TEST_CASE_METHOD(Fixture, "a point gains nothing from the tolerance") {
  offer(1000, 0.5 + 9e-7);
  CHECK(pool.result().point == std::vector<double>{1000, 0.5});
}

TEST_CASE_METHOD(Fixture, "a gap above 1 stays met as the incumbent improves") {
  options.gap = 2;
  offer(100, 0);
  pool.report_bound(-290);
  offer(101, 0);
  CHECK(pool.result().status == SolveStatus::optimal);
}

// With assertions, these contradictions stop the program.
#ifdef NDEBUG
TEST_CASE_METHOD(Fixture, "a verified solution voids a proof of infeasibility") {
  pool.report_bound(kInfinity);
  CHECK(pool.result().status == SolveStatus::infeasible);
  offer(1, 0);
  CHECK(pool.result().status == SolveStatus::feasible);
  CHECK(pool.result().bound == kInfinity);
}

TEST_CASE_METHOD(Fixture, "a bound that a solution beats is withdrawn, and so are later ones") {
  pool.report_bound(-100);
  offer(100, 1e-4);
  CHECK(pool.result().status == SolveStatus::feasible);
  CHECK(pool.result().bound == kInfinity);
  pool.report_bound(-99);
  CHECK(pool.result().bound == kInfinity);
}
#endif

TEST_CASE_METHOD(Fixture, "a ray proves unboundedness only together with a solution") {
  pool.report_improving_ray();
  CHECK(pool.result().status == SolveStatus::unknown);
  offer(1, 0);
  CHECK(pool.result().status == SolveStatus::unbounded);
}

TEST_CASE_METHOD(Fixture, "nothing is admitted beyond the solution limit") {
  options.solution_limit = 2;
  for (const double n : {1, 2, 3}) offer(n, 0);
  CHECK(pool.finished());
  CHECK(announced == std::vector<double>{1, 2});
}

TEST_CASE_METHOD(Fixture, "the pool serves another thread during a callback", "[threads]") {
  options.on_incumbent = [this](const Incumbent& found) {
    std::thread([this] {
      offer(2, 0);
      pool.report_bound(-2);
    }).join();
    CHECK(pool.result().status == SolveStatus::optimal);
    announced.push_back(found.objective);
  };
  offer(1, 0);
  CHECK(announced == std::vector<double>{1, 2});
}

TEST_CASE_METHOD(Fixture, "offers from several threads give one improving sequence", "[threads]") {
  constexpr int kThreads = 4;
  std::vector<std::thread> threads;
  threads.reserve(kThreads);
  for (int first = 0; first < kThreads; ++first) {
    threads.emplace_back([this, first] {
      Budget own;
      for (int n = first; n <= 1000; n += kThreads) pool.offer({1.0 * n, 0}, "test", own);
    });
  }
  for (std::thread& thread : threads) thread.join();
  CHECK(std::adjacent_find(announced.begin(), announced.end(), std::greater_equal<>()) ==
        announced.end());
  CHECK(announced.back() == 1000);
}

}  // namespace
}  // namespace foothold::heuristics
