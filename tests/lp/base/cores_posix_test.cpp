#include "base/cores.hpp"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <filesystem>
#include <map>
#include <thread>
#include <vector>

#include "base/parallel.hpp"
#include "support/catch.hpp"
#include "support/environment_posix.hpp"
#include "support/scratch.hpp"

namespace {

/// This program poses as a host whose OpenMP has a place for each of these cores.
std::vector<int> openmp_places;

}  // namespace

extern "C" int omp_get_num_places() { return static_cast<int>(openmp_places.size()); }
extern "C" int omp_get_place_num_procs(int /*place*/) { return 1; }
extern "C" void omp_get_place_proc_ids(int place, int* cores) { *cores = openmp_places[place]; }

namespace foothold::test {
namespace {

int quota_with(const std::string& groups, const std::map<std::string, std::string>& files) {
  const Scratch root;
  const auto create = [&](const std::string& name, const std::string& content) {
    std::filesystem::create_directories(path_of(root.path(name)).parent_path());
    static_cast<void>(root.file(name, content));
  };
  create("proc/self/cgroup", groups);
  for (const auto& [name, content] : files) create("sys/fs/cgroup/" + name, content);
  return cpu_quota(root.path(""));
}

TEST_CASE("The CPU quota of cgroup v2 is the tightest on the way up, rounded up") {
  CHECK(quota_with("0::/\n", {{"cpu.max", "150000 100000\n"}}) == 2);
  CHECK(quota_with("0::/\n", {{"cpu.max", "1000 100000\n"}}) == 1);
  CHECK(quota_with("0::/\n", {{"cpu.max", "max 100000\n"}}) == kNoCoreLimit);
  CHECK(quota_with("0::/pods/a:b/c\n", {{"pods/cpu.max", "800000 100000\n"},
                                        {"pods/a:b/cpu.max", "150000 50000\n"},
                                        {"pods/a:b/c/cpu.max", "max 100000\n"},
                                        {"pods/other/cpu.max", "1000 100000\n"}}) == 3);
  CHECK(quota_with("0::/\n", {{"cpu.max", "5 0\n"}}) == kNoCoreLimit);
  CHECK(quota_with("", {}) == kNoCoreLimit);
}

TEST_CASE("The CPU quota of cgroup v1 is found, also where only the container's group shows") {
  const std::string groups = "5:cpuset:/other\n3:cpu,cpuacct:/docker/7\n0::/\n";
  const auto limited = [](const std::string& folder, const std::string& quota) {
    return std::map<std::string, std::string>{{folder + "/cpu.cfs_quota_us", quota},
                                              {folder + "/cpu.cfs_period_us", "100000\n"}};
  };
  CHECK(quota_with(groups, limited("cpu/docker/7", "400000\n")) == 4);
  CHECK(quota_with(groups, limited("cpu", "250000\n")) == 3);
  CHECK(quota_with(groups, limited("cpu/docker/7", "-1\n")) == kNoCoreLimit);
  CHECK(quota_with(groups, limited("cpu/other", "100000\n")) == kNoCoreLimit);
}

TEST_CASE("OpenMP's variables lower the default number of threads") {
  const Variable no_limit("OMP_THREAD_LIMIT", "");
  const auto default_with = [](const char* name, const char* value) {
    const Variable variable(name, value);
    return default_threads();
  };
  CHECK(default_with("OMP_NUM_THREADS", "1") == 1);
  CHECK(default_with("OMP_NUM_THREADS", " 1,8") == 1);
  CHECK(default_with("OMP_THREAD_LIMIT", "1") == 1);
  for (const char* value : {"", "0", "-1", "many", "100000", "99999999999999999999"}) {
    CHECK(default_with("OMP_NUM_THREADS", value) == std::min(allowed_cores(), cpu_quota()));
  }
}

TEST_CASE("OMP_THREAD_LIMIT holds against a number that is asked for") {
  const Variable limit("OMP_THREAD_LIMIT", "1");
  CHECK(Crew(4).muster() == 1);
}

#ifdef __linux__
TEST_CASE("Where the host's OpenMP has pinned the caller, helpers still have all cores") {
  cpu_set_t all{};
  REQUIRE(sched_getaffinity(0, sizeof all, &all) == 0);
  std::vector<int> cores;
  for (int core = 0; core < CPU_SETSIZE; ++core) {
    if (CPU_ISSET(core, &all)) cores.push_back(core);
  }
  cpu_set_t first{};
  CPU_SET(cores[0], &first);
  REQUIRE(sched_setaffinity(0, sizeof first, &first) == 0);
  CHECK(allowed_cores() == 1);

  openmp_places = cores;
  CHECK(allowed_cores() == size_of(cores));
  const int threads = usable_threads(2);
  std::atomic<int> arrived = 0;
  std::atomic<int> cores_of_threads = 0;
  for_each_in_parallel(threads, threads, [&](Index) {
    cpu_set_t own{};
    sched_getaffinity(0, sizeof own, &own);
    cores_of_threads += CPU_COUNT(&own);
    for (++arrived; arrived < threads;) std::this_thread::yield();
  });
  CHECK(cores_of_threads == 1 + (threads - 1) * size_of(cores));
  openmp_places.clear();
  sched_setaffinity(0, sizeof all, &all);
}
#endif

}  // namespace
}  // namespace foothold::test
