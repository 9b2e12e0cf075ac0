#include "base/parallel.hpp"

#include <atomic>
#include <stdexcept>
#include <string>
#include <thread>
#include <vector>

#include "support/catch.hpp"

namespace foothold {
namespace {

TEST_CASE("A crew runs each task of each job once") {
  Crew crew(3);
  for (Index job = 0; job < 2000; ++job) {
    std::vector<int> runs(job % 7);
    crew.for_each(size_of(runs), [&](Index k) { ++runs[k]; });
    REQUIRE(runs == std::vector<int>(runs.size(), 1));
  }
}

TEST_CASE("As many tasks as there are threads run at the same time") {
  Crew crew(3);
  const int threads = crew.muster();
  CHECK(threads == usable_threads(3));
  std::atomic<int> arrived = 0;
  crew.for_each(threads, [&](Index) {
    for (++arrived; arrived < threads;) std::this_thread::yield();
  });
  CHECK(arrived == threads);
}

TEST_CASE("An exception waits for the other tasks, and does not reach the next job") {
  Crew crew(2);
  std::vector<int> runs(8);
  const auto task = [&](Index k) {
    ++runs[k];
    if (k >= 3) throw std::runtime_error(std::to_string(k));
  };
  CHECK_THROWS_WITH(crew.for_each(8, task), "3");
  CHECK(runs == std::vector<int>(8, 1));
  CHECK_NOTHROW(crew.for_each(3, task));
}

}  // namespace
}  // namespace foothold
