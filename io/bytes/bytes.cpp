#include "bytes/bytes.hpp"

#include <cstdint>
#include <new>

#ifdef __linux__
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace foothold::io {
namespace {

/// Most of the time to copy a file into fresh memory goes into page faults.
void prefer_huge_pages([[maybe_unused]] char* block, [[maybe_unused]] std::size_t size) {
#ifdef __linux__
  // A smaller block may lie in the host's heap, where the advice would outlast it.
  constexpr std::size_t kSmallestOwnMapping = std::size_t{32} << 20;
  if (size < kSmallestOwnMapping) return;
  const std::size_t offset = reinterpret_cast<std::uintptr_t>(block) % ::sysconf(_SC_PAGESIZE);
  ::madvise(block - offset, offset + size, MADV_HUGEPAGE);
#endif
}

}  // namespace

void Bytes::reallocate(std::size_t capacity) {
  const std::size_t skipped = data_ - memory_.get();
  char* const grown = static_cast<char*>(std::realloc(memory_.get(), skipped + capacity));
  if (grown == nullptr) throw std::bad_alloc();
  static_cast<void>(memory_.release());  // NOLINT(bugprone-unused-return-value): realloc took it.
  memory_.reset(grown);
  data_ = grown + skipped;
  capacity_ = capacity;
  prefer_huge_pages(grown, skipped + capacity);
}

}  // namespace foothold::io
