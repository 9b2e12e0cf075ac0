#pragma once

#include <limits>
#include <string>

// How much of the machine the host lets a solve have.
namespace foothold {

inline constexpr int kNoCoreLimit = std::numeric_limits<int>::max();

/// How many cores the process may run on.
[[nodiscard]] int allowed_cores();

/// Lets the calling thread run on all of them. Under $OMP_PROC_BIND, a host that uses OpenMP has
/// its threads pinned to one core each, and a new thread inherits that.
void use_allowed_cores();

/// The tightest CPU quota of the process's control group and those above it, in cores, rounded up.
/// It reads Linux's /proc and /sys below `root`.
[[nodiscard]] int cpu_quota(const std::string& root = "");

/// $OMP_THREAD_LIMIT.
[[nodiscard]] int thread_limit();

/// For a user who names no number: the least of the three above and $OMP_NUM_THREADS, by which job
/// schedulers and worker pools tell a program its share.
[[nodiscard]] int default_threads();

}  // namespace foothold
