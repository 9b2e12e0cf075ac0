#include <sched.h>

#include <algorithm>
#include <array>
#include <thread>

#include "base/cores.hpp"

namespace foothold {

#ifdef __linux__

// Null unless the host has an OpenMP library.
[[gnu::weakref("omp_get_num_places")]] static int count_places();
[[gnu::weakref("omp_get_place_num_procs")]] static int count_cores_of_place(int place);
[[gnu::weakref("omp_get_place_proc_ids")]] static void list_cores_of_place(int place, int* cores);

namespace {

/// The cores among which the host's OpenMP pins its threads; none if it does not.
cpu_set_t cores_of_openmp_places() {
  cpu_set_t cores{};
  const int places = count_places == nullptr ? 0 : count_places();
  for (int place = 0; place < places; ++place) {
    std::array<int, CPU_SETSIZE> numbers{};
    const int count = count_cores_of_place(place);
    if (count > CPU_SETSIZE) continue;
    list_cores_of_place(place, numbers.data());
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
