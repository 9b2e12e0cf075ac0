#include "cli/host/process.hpp"

#include <algorithm>
#include <cstdlib>
#include <exception>
#include <mutex>
#include <new>
#include <utility>

#include "cli/host/exit_code.hpp"

namespace foothold::cli {
namespace {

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

const char* out_of_memory() {
  return has_limited_memory() ? "out of memory: --memory-limit is reached" : "out of memory";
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

}  // namespace foothold::cli
