#include "process.hpp"

#include <sched.h>
#include <sys/resource.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <ctime>
#include <exception>
#include <mutex>
#include <new>
#include <optional>
#include <thread>
#include <utility>

#include "exit_code.hpp"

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

std::optional<rlimit> limit_before_ours;

std::atomic<const std::function<void(const char*)>*> newest_last_words = nullptr;

void speak_and_exit(const char* cause) {
  const auto* const speak = newest_last_words.load();
  if (speak == nullptr) return;
  static std::mutex first_to_fail;
  thread_local bool is_speaking = false;
  if (!std::exchange(is_speaking, true)) {
    first_to_fail.lock();
    (*speak)(cause);  // If it throws, `terminate` leads back here.
  }
  std::_Exit(static_cast<int>(ExitCode::failure));
}

[[noreturn]] void on_terminate() {
  try {
    if (const std::exception_ptr error = std::current_exception()) std::rethrow_exception(error);
  } catch (const std::bad_alloc&) {
    speak_and_exit(out_of_memory());
  } catch (const std::exception& error) {
    speak_and_exit(error.what());
  }
  speak_and_exit("an internal fault ended the search");
  std::abort();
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

void end_on_signals() {
  for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, SIG_DFL);
  if (stop_requested) std::raise(SIGINT);
}

void limit_memory(std::int64_t megabytes) {
  rlimit limit{};
  const rlim_t bytes = static_cast<rlim_t>(megabytes) << 20;
  if (getrlimit(RLIMIT_DATA, &limit) != 0 || limit.rlim_cur <= bytes) return;
  limit_before_ours = limit;
  limit.rlim_cur = bytes;
  setrlimit(RLIMIT_DATA, &limit);
}

void lift_memory_limit() {
  if (limit_before_ours) setrlimit(RLIMIT_DATA, &*limit_before_ours);
}

const char* out_of_memory() {
  return limit_before_ours ? "out of memory: --memory-limit is reached" : "out of memory";
}

int threads_within(std::int64_t megabytes, int wanted) {
  constexpr std::int64_t kMegabytesPerThread = 64;  // A stack usually counts as 8.
  return static_cast<int>(std::clamp<std::int64_t>(megabytes / kMegabytesPerThread, 1, wanted));
}

LastWords::LastWords(std::function<void(const char*)> speak)
    : speak_(std::move(speak)), outer_(newest_last_words.exchange(&speak_)) {
  if (outer_ != nullptr) return;
  std::set_terminate(on_terminate);
  std::atexit([] { speak_and_exit("out of memory, or of threads"); });
}

LastWords::~LastWords() { newest_last_words = outer_; }

int available_cores() {
#ifdef __linux__
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

}  // namespace foothold::cli
