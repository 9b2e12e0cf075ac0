#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <string_view>

namespace foothold::io {

/// A growing byte buffer that, unlike std::string, is not cleared before it is filled.
class Bytes {
 public:
  /// After `pad`, this many line feeds follow the content. Scanners stop on them, and may load
  /// whole words and vectors from any position of the content.
  static constexpr std::size_t kPadding = 64;

  Bytes() = default;
  explicit Bytes(std::string_view content) { append(content); }

  [[nodiscard]] char* data() { return data_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::string_view view() const { return {data_, size_}; }

  /// Room for `count` more bytes, which `resize` then makes part of the content.
  char* room(std::size_t count) {
    if (size_ + count > capacity_) reallocate(std::max(size_ + count, 2 * capacity_));
    return data_ + size_;
  }
  void resize(std::size_t size) { size_ = size; }
  void remove_prefix(std::size_t count) {
    data_ += count;
    size_ -= count;
    capacity_ -= count;
  }

  void append(std::string_view more) {
    std::copy(more.begin(), more.end(), room(more.size()));
    size_ += more.size();
  }
  void pad() { std::memset(room(kPadding), '\n', kPadding); }

 private:
  struct Release {
    void operator()(char* memory) const { std::free(memory); }
  };

  void reallocate(std::size_t capacity);

  std::unique_ptr<char, Release> memory_;
  char* data_ = nullptr;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace foothold::io
