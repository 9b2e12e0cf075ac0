#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <string>

namespace foothold::cli {

/// Makes SIGINT and SIGTERM, or the console's events on Windows, raise the returned flag, and turns
/// a closed pipe or a file that grows too large into a failed write.
[[nodiscard]] const std::atomic<bool>& handle_signals();

/// Lets those signals end the process again.
void end_on_signals();

/// Makes allocations fail once the heap and the threads' stacks would pass this size. False if the
/// system does not enforce that, as emulators do not.
bool limit_memory(std::int64_t megabytes);
/// Undoes that, so that the result can be written.
void lift_memory_limit();
[[nodiscard]] bool has_limited_memory();
/// The message for a failed allocation.
[[nodiscard]] const char* out_of_memory();
/// As many of the wanted threads as leave most of this memory for other things than their stacks.
[[nodiscard]] int threads_within(std::int64_t megabytes, int wanted);

/// Some failures throw nothing that could be caught: the BLAS under UMFPACK may call `exit` if it
/// gets no memory or thread, and an exception may meet a `noexcept`. While this is the newest such
/// object, they call `speak` with their cause, and end the process with the code for a failure.
class LastWords {
 public:
  explicit LastWords(std::function<void(const char* cause)> speak);
  LastWords(const LastWords&) = delete;
  LastWords& operator=(const LastWords&) = delete;
  ~LastWords();

 private:
  std::function<void(const char*)> speak_;
  const std::function<void(const char*)>* outer_;
};

/// Empty if it is not set.
[[nodiscard]] std::string environment_variable(const char* name);

}  // namespace foothold::cli
