#include "bytes/load.hpp"

#include "bytes/input_file.hpp"
#include "bytes/reading.hpp"

namespace foothold::io {
namespace {

constexpr std::chrono::milliseconds kLongestWait(5);
constexpr std::size_t kLoadedBytesPerWorkUnit = 4;
/// Spares the wait for the end of an endless device.
constexpr std::string_view kNoEncodingsStart("\0\0\0\0", 4);

/// For time that passes without work. A fresh fork of the budget always looks at the clock.
void look_at_clock(const Budget& budget) {
  if (!budget.fork().remains()) throw Interrupted();
}

}  // namespace

// The file is copied. Mapped into memory, it would end the process with SIGBUS if it shrank.
Bytes load(const std::string& path, const std::string& name, Budget& budget) {
  InputFile file(path, name);
  const bool regular = file.size().has_value();
  const std::size_t expected = file.size().value_or(0);
  check_text_size(name, expected);

  Bytes bytes;
  bytes.room(expected + Bytes::kPadding);
  for (;;) {
    while (!regular && !file.wait(kLongestWait)) look_at_clock(budget);
    const std::size_t before = bytes.size();
    const std::size_t wanted = regular && before <= expected
                                   ? std::min(kBytesPerStep, expected + Bytes::kPadding - before)
                                   : kBytesPerStep;
    const std::optional<std::size_t> count = file.read(bytes.room(wanted), wanted);
    if (!count) return bytes;
    bytes.resize(before + *count);
    check_text_size(name, bytes.size());
    if (bytes.view().starts_with(kNoEncodingsStart)) refuse_zero_bytes(name);
    charge(budget, loading_work(bytes.size()) - loading_work(before));
  }
}

std::size_t loading_work(std::size_t size) { return size / kLoadedBytesPerWorkUnit; }

}  // namespace foothold::io
