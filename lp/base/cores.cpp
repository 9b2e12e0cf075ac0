#include "base/cores.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <fstream>

namespace foothold {
namespace {

/// OpenMP's variables may hold a list, whose first number is for the outermost level.
int count_in_environment(const char* name) {
  const char* const text = std::getenv(name);
  const long count = text == nullptr ? 0 : std::strtol(text, nullptr, 10);
  return count > 0 && count < kNoCoreLimit ? static_cast<int>(count) : kNoCoreLimit;
}

/// A group may run for `quota` microseconds in each `period`. No quota is "max" or −1.
int quota_of_group(const std::string& folder, bool is_version_2) {
  std::int64_t quota = 0;
  std::int64_t period = 0;
  if (is_version_2) {
    std::ifstream(folder + "/cpu.max") >> quota >> period;
  } else {
    std::ifstream(folder + "/cpu.cfs_quota_us") >> quota;
    if (quota > 0) std::ifstream(folder + "/cpu.cfs_period_us") >> period;
  }
  if (quota <= 0 || period <= 0) return kNoCoreLimit;
  return static_cast<int>(std::min<std::int64_t>((quota - 1) / period + 1, kNoCoreLimit));
}

}  // namespace

int cpu_quota(const std::string& root) {
  int cores = kNoCoreLimit;
  std::ifstream groups(root + "/proc/self/cgroup");
  std::string number;
  std::string controllers;
  std::string path;
  while (std::getline(groups, number, ':') && std::getline(groups, controllers, ':') &&
         std::getline(groups, path)) {
    const bool is_version_2 = controllers.empty();
    if (!is_version_2 && ("," + controllers + ",").find(",cpu,") == std::string::npos) continue;
    // A container may have only its own group, mounted at the top. The way up ends there too.
    const std::string top = root + (is_version_2 ? "/sys/fs/cgroup" : "/sys/fs/cgroup/cpu");
    if (path == "/") path.clear();
    for (;; path.resize(path.rfind('/'))) {
      cores = std::min(cores, quota_of_group(top + path, is_version_2));
      if (!path.starts_with('/')) break;
    }
  }
  return cores;
}

int thread_limit() { return count_in_environment("OMP_THREAD_LIMIT"); }

int default_threads() {
  return std::min(
      {allowed_cores(), cpu_quota(), thread_limit(), count_in_environment("OMP_NUM_THREADS")});
}

}  // namespace foothold
