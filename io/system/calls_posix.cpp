#include "system/calls_posix.hpp"

#include <poll.h>

namespace foothold::io {

bool write_all(int descriptor, std::string_view& content, int patience) {
  while (!content.empty()) {
    const ssize_t count = ::write(descriptor, content.data(), content.size());
    if (count >= 0) {
      content.remove_prefix(count);
    } else if (errno == EAGAIN) {
      pollfd request{descriptor, POLLOUT, 0};
      if (::poll(&request, 1, patience) != 0) continue;
      errno = EAGAIN;
      return false;
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

}  // namespace foothold::io
