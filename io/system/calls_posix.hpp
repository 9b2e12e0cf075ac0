#pragma once

#include <unistd.h>

#include <cerrno>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

namespace foothold::io {

/// Owns a file descriptor; a negative one stands for a failed `open`.
class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { close(); }

  [[nodiscard]] bool is_open() const { return number_ >= 0; }
  [[nodiscard]] int number() const { return number_; }
  /// False if the system reports a delayed write error.
  bool close() { return !is_open() || ::close(std::exchange(number_, -1)) == 0; }

 private:
  int number_;
};

inline constexpr int kEndlessPatience = -1;

/// Writes `content`, also to a non-blocking descriptor, and leaves in it what was not written.
/// False on a failure, which `errno` names: EAGAIN once nothing was taken for `patience`
/// milliseconds.
bool write_all(int descriptor, std::string_view& content, int patience = kEndlessPatience);

[[nodiscard]] inline std::string last_system_error() {
  return std::generic_category().message(errno);
}

}  // namespace foothold::io
