#include "process.hpp"

#include <sched.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <ctime>
#include <thread>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace foothold::cli {
namespace {

/// Programs such as `timeout` send their signal twice in a row. Only a later one is a person who
/// does not want to wait.
constexpr std::time_t kSecondsBeforeInsisting = 2;

std::atomic<bool> stop_requested = false;
std::atomic<std::time_t> first_request = 0;

void request_stop(int signal) {
  const std::time_t now = std::time(nullptr);
  if (!stop_requested) {
    first_request = now;
    stop_requested = true;
  } else if (now - first_request >= kSecondsBeforeInsisting) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
}

#ifdef __GLIBC__
constexpr int kHeapStep = 1 << 20;
constexpr int kLargestHeapBlock = 32 << 20;  // The most that glibc accepts.
constexpr int kHeapReserve = 512 << 20;
/// Clearing a huge page takes longer than solving a small model, so the heap starts without them.
constexpr int kSmallHeap = 4 << 20;

/// Extends the heap once, and asks for huge pages there. Sparse matrices are read all over, so
/// fewer pages mean fewer misses in address translation as well as fewer faults.
void reserve_huge_pages() {
  char* const before = static_cast<char*>(sbrk(0));
  mallopt(M_TOP_PAD, kHeapReserve);
  void* volatile block = std::malloc(kHeapStep);
  std::free(block);
  char* const after = static_cast<char*>(sbrk(0));
  if (after - before < kHeapReserve) return;
  madvise(after - (kHeapReserve - kSmallHeap), kHeapReserve - kSmallHeap, MADV_HUGEPAGE);
}
#endif

}  // namespace

const std::atomic<bool>& handle_signals() {
  struct sigaction action {};
  action.sa_handler = request_stop;
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
  for (const int signal : {SIGPIPE, SIGXFSZ}) std::signal(signal, SIG_IGN);
  return stop_requested;
}

void tune_allocator() {
#ifdef __GLIBC__
  // Freed memory stays in the heap, so that the solver reuses the pages that reading has touched.
  mallopt(M_MMAP_THRESHOLD, kLargestHeapBlock);
  mallopt(M_TRIM_THRESHOLD, 2 * kHeapReserve);
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur == RLIM_INFINITY) {
    reserve_huge_pages();
  }
  mallopt(M_TOP_PAD, kHeapStep);
#endif
}

int available_cores() {
#ifdef __linux__
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

}  // namespace foothold::cli
