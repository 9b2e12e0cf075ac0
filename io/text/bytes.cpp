#include "text/bytes.hpp"

#include <sys/mman.h>

#include <cstdlib>
#include <new>

namespace foothold::io {

std::optional<Bytes> Bytes::map(int descriptor, std::size_t size) {
  // The padding may reach beyond the file's last page, so the file is laid over blank pages.
  constexpr int kAccess = PROT_READ | PROT_WRITE;
  const std::size_t capacity = size + kPadding;
  void* const pages = ::mmap(nullptr, capacity, kAccess, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (pages == MAP_FAILED) return std::nullopt;
  Bytes bytes;
  bytes.data_ = static_cast<char*>(pages);
  bytes.memory_ = {bytes.data_, Release{capacity}};
  bytes.size_ = size;
  bytes.capacity_ = capacity;
  if (::mmap(pages, size, kAccess, MAP_PRIVATE | MAP_FIXED, descriptor, 0) == MAP_FAILED) {
    return std::nullopt;
  }
  return bytes;
}

void Bytes::Release::operator()(char* memory) const {
  if (mapped_bytes > 0) {
    ::munmap(memory, mapped_bytes);
  } else {
    std::free(memory);
  }
}

void Bytes::reallocate(std::size_t capacity) {
  const bool in_place = memory_.get_deleter().mapped_bytes == 0 && data_ == memory_.get();
  char* const grown = static_cast<char*>(std::realloc(in_place ? data_ : nullptr, capacity));
  if (grown == nullptr) throw std::bad_alloc();
  if (in_place) {
    static_cast<void>(memory_.release());  // NOLINT(bugprone-unused-return-value): realloc took it.
  } else {
    std::copy_n(data_, size_, grown);
  }
  memory_ = {grown, Release{0}};
  data_ = grown;
  capacity_ = capacity;
}

}  // namespace foothold::io
