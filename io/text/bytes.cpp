#include "text/bytes.hpp"

#include <cstdlib>
#include <new>

namespace foothold::io {

Bytes::Bytes(char* pages, std::size_t size, Unmap unmap)
    : memory_(pages, Release{unmap, size + kPadding}),
      data_(pages),
      size_(size),
      capacity_(size + kPadding) {}

void Bytes::Release::operator()(char* memory) const {
  if (unmap != nullptr) {
    unmap(memory, mapped_bytes);
  } else {
    std::free(memory);
  }
}

void Bytes::reallocate(std::size_t capacity) {
  const bool in_place = memory_.get_deleter().unmap == nullptr && data_ == memory_.get();
  char* const grown = static_cast<char*>(std::realloc(in_place ? data_ : nullptr, capacity));
  if (grown == nullptr) throw std::bad_alloc();
  if (in_place) {
    static_cast<void>(memory_.release());  // NOLINT(bugprone-unused-return-value): realloc took it.
  } else {
    std::copy_n(data_, size_, grown);
  }
  memory_ = {grown, Release{nullptr, 0}};
  data_ = grown;
  capacity_ = capacity;
}

}  // namespace foothold::io
