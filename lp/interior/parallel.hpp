#pragma once

namespace foothold::lp {

#ifdef _OPENMP
inline constexpr bool kHasThreads = true;
#else
inline constexpr bool kHasThreads = false;
#endif

/// Calls task(0), …, task(count − 1), each on a thread of its own if OpenMP grants that many, and
/// in that order otherwise. The task must not throw.
template <class Task>
void in_parallel(int count, const Task& task) {
#ifdef _OPENMP
#pragma omp parallel for num_threads(count) schedule(static, 1)
#endif
  for (int part = 0; part < count; ++part) task(part);
}

}  // namespace foothold::lp
