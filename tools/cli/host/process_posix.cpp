#include <sys/mman.h>
#include <sys/resource.h>

#include <csignal>
#include <cstdlib>
#include <optional>

#include "cli/host/process.hpp"
#include "cli/host/stop_request.hpp"

namespace foothold::cli {
namespace {

StopRequest stop_request;

void request_stop(int signal) {
  if (!stop_request.make()) return;
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

std::optional<rlimit> limit_before_ours;

bool can_allocate(std::size_t bytes) {
  void* const pages =
      mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (pages != MAP_FAILED) munmap(pages, bytes);
  return pages != MAP_FAILED;
}

}  // namespace

const std::atomic<bool>& handle_signals() {
  struct sigaction action {};
  action.sa_handler = request_stop;
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
  for (const int signal : {SIGPIPE, SIGXFSZ}) std::signal(signal, SIG_IGN);
  return stop_request.flag();
}

void end_on_signals() {
  for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, SIG_DFL);
  if (stop_request.flag()) std::raise(SIGINT);
}

bool limit_memory(std::int64_t megabytes) {
  rlimit limit{};
  const rlim_t bytes = static_cast<rlim_t>(megabytes) << 20;
  if (getrlimit(RLIMIT_DATA, &limit) != 0) return false;
  if (limit.rlim_cur > bytes) {
    limit_before_ours = limit;
    limit.rlim_cur = bytes;
    setrlimit(RLIMIT_DATA, &limit);
  }
  return !can_allocate(bytes);
}

void lift_memory_limit() {
  if (limit_before_ours) setrlimit(RLIMIT_DATA, &*limit_before_ours);
}

bool has_limited_memory() { return limit_before_ours.has_value(); }

std::string environment_variable(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace foothold::cli
