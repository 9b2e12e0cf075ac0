#include <sched.h>

#include <algorithm>
#include <array>
#include <thread>

#include "base/cores.hpp"

#ifdef __linux__
// Null unless the host has an OpenMP library.
extern "C" {
[[gnu::weak]] int omp_get_num_places();
[[gnu::weak]] int omp_get_place_num_procs(int place);
[[gnu::weak]] void omp_get_place_proc_ids(int place, int* cores);
}
#endif

namespace foothold {

#ifdef __linux__
namespace {

/// The cores among which the host's OpenMP pins its threads; none if it does not.
cpu_set_t cores_of_openmp_places() {
  cpu_set_t cores{};
  const int places = omp_get_num_places == nullptr ? 0 : omp_get_num_places();
  for (int place = 0; place < places; ++place) {
    std::array<int, CPU_SETSIZE> numbers{};
    const int count = omp_get_place_num_procs(place);
    if (count > CPU_SETSIZE) continue;
    omp_get_place_proc_ids(place, numbers.data());
    for (int k = 0; k < count; ++k) CPU_SET(numbers[k], &cores);
  }
  return cores;
}

}  // namespace
#endif

int allowed_cores() {
#ifdef __linux__
  cpu_set_t cores = cores_of_openmp_places();
  if (CPU_COUNT(&cores) > 0 || sched_getaffinity(0, sizeof cores, &cores) == 0) {
    return CPU_COUNT(&cores);
  }
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

void use_allowed_cores() {
#ifdef __linux__
  const cpu_set_t cores = cores_of_openmp_places();
  if (CPU_COUNT(&cores) > 0) sched_setaffinity(0, sizeof cores, &cores);
#endif
}

}  // namespace foothold
