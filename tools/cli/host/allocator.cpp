#include "cli/host/allocator.hpp"

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace foothold::cli {
namespace {

#ifdef __GLIBC__
bool is_unlimited(int resource) {
  rlimit limit{};
  return getrlimit(resource, &limit) == 0 && limit.rlim_cur == RLIM_INFINITY;
}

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

void tune_allocator() {
#ifdef __GLIBC__
  if (!is_unlimited(RLIMIT_AS) || !is_unlimited(RLIMIT_DATA)) return;
  // Freed memory stays in the heap, so that the solver reuses the pages that reading has touched.
  mallopt(M_MMAP_THRESHOLD, kLargestHeapBlock);
  mallopt(M_TRIM_THRESHOLD, 2 * kHeapReserve);
  reserve_huge_pages();
  mallopt(M_TOP_PAD, kHeapStep);
#endif
}

}  // namespace foothold::cli
