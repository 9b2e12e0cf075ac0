#include "text/load.hpp"

#include "text/input_file.hpp"
#include "text/reading.hpp"

namespace foothold::io {
namespace {

constexpr std::chrono::milliseconds kLongestWait(5);
constexpr std::size_t kLoadedBytesPerWorkUnit = 4;
/// Fresh memory for a copy of a large file costs more than parsing it.
constexpr std::size_t kSmallestMappedFile = std::size_t{1} << 18;
/// Spares the wait for the end of an endless device.
constexpr std::string_view kNoEncodingsStart("\0\0\0\0", 4);

/// For time that passes without work. A fresh fork of the budget always looks at the clock.
void look_at_clock(const Budget& budget) {
  if (!budget.fork().remains()) throw Interrupted();
}

}  // namespace

Bytes load(const std::string& path, const std::string& name, Budget& budget) {
  InputFile file(path, name);
  const bool regular = file.size().has_value();
  const std::size_t expected = file.size().value_or(0);
  check_text_size(name, expected);

  const bool is_large = expected >= kSmallestMappedFile;
  if (is_large) {
    if (std::optional<Bytes> mapped = file.map()) return std::move(*mapped);
  }
  Bytes bytes;
  bytes.room(expected + Bytes::kPadding);
  for (;;) {
    while (!regular && !file.wait(kLongestWait)) look_at_clock(budget);
    const std::size_t wanted =
        regular && bytes.size() <= expected
            ? std::min(kBytesPerStep, expected + Bytes::kPadding - bytes.size())
            : kBytesPerStep;
    const std::optional<std::size_t> count = file.read(bytes.room(wanted), wanted);
    if (!count) return bytes;
    bytes.resize(bytes.size() + *count);
    check_text_size(name, bytes.size());
    if (bytes.view().starts_with(kNoEncodingsStart)) refuse_zero_bytes(name);
    // Mapping is no work, so neither is the copy in its place: work limits end alike everywhere.
    if (is_large) {
      look_at_clock(budget);
    } else {
      charge(budget, *count / kLoadedBytesPerWorkUnit);
    }
  }
}

std::size_t loading_work(std::size_t size) {
  return size < kSmallestMappedFile ? size / kLoadedBytesPerWorkUnit : 0;
}

}  // namespace foothold::io
