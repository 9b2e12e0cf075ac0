#pragma once

#include <cstddef>
#include <string>

#include "foothold/io/errors.hpp"
#include "foothold/lp/budget.hpp"

namespace foothold::io {

/// The most text that a file may hold or unpack to. An entry of a matrix takes at least two
/// bytes, so every count fits an Index.
inline constexpr std::size_t kMaxTextBytes = 4'000'000'000;

/// An LP row may stand on one line, so lines may be long.
inline constexpr std::size_t kMaxLineBytes = 500'000'000;
inline constexpr std::size_t kMaxNameBytes = 65'535;
/// Beyond this much text, compressed data may not grow by more than the factor below. Models stay
/// well under it, since their names differ; runs of one byte exceed it, even with gzip.
inline constexpr std::size_t kFreelyUnpackedBytes = 64'000'000;
inline constexpr std::size_t kMaxUnpackingFactor = 900;

/// Loading, unpacking and decoding poll the budget after this many bytes.
inline constexpr std::size_t kBytesPerStep = std::size_t{1} << 18;

/// Unwinds a reader whose budget has ended. No public function lets it out.
struct Interrupted {};

inline void charge(Budget& budget, std::size_t work) {
  budget.spend(static_cast<Work>(work));
  if (!budget.remains()) throw Interrupted();
}

[[noreturn]] inline void refuse_file(const std::string& name, const std::string& cause) {
  throw InputError(name + ": " + cause, 0);
}

[[noreturn]] inline void refuse_zero_bytes(const std::string& name) {
  refuse_file(name,
              "not a text file: it holds zero bytes. If it is UTF-16 or UTF-32 without a "
              "byte-order mark, save it with one, or as UTF-8");
}

[[noreturn]] inline void refuse_changed_file(const std::string& name) {
  refuse_file(name, "the file changed while it was read; try again once it is written");
}

inline void check_text_size(const std::string& name, std::size_t size) {
  if (size > kMaxTextBytes) refuse_file(name, "more than 4 GB of text, which is the limit");
}

}  // namespace foothold::io
