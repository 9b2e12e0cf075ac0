#include "process.hpp"

#include <sched.h>

#include <algorithm>
#include <csignal>
#include <ctime>
#include <thread>

#ifdef __GLIBC__
#include <malloc.h>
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
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 256 << 20);
  mallopt(M_TOP_PAD, 16 << 20);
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
