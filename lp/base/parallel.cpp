#include "base/parallel.hpp"

#include <algorithm>
#include <exception>
#include <vector>

#ifdef _OPENMP
#include <omp.h>
#endif

namespace foothold {

int usable_threads([[maybe_unused]] int wanted) {
#ifdef _OPENMP
  // A modest number holds on any machine, so that a deterministic run repeats on a smaller one.
  // OpenMP ends the process if it cannot start a thread.
  constexpr int kAlwaysGranted = 64;
  return wanted <= kAlwaysGranted ? wanted : std::min(wanted, omp_get_num_procs());
#else
  return 1;
#endif
}

void for_each_in_parallel(Index count, [[maybe_unused]] int threads,
                          const std::function<void(Index)>& task) {
  std::vector<std::exception_ptr> errors(count);
#ifdef _OPENMP
  const int team = std::max(1, std::min(threads, count));
#pragma omp parallel for schedule(dynamic) num_threads(team)
#endif
  for (Index k = 0; k < count; ++k) {
    try {
      task(k);
    } catch (...) {
      errors[k] = std::current_exception();
    }
  }
  for (const std::exception_ptr& error : errors) {
    if (error) std::rethrow_exception(error);
  }
}

}  // namespace foothold
