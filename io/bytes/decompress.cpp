#include "bytes/decompress.hpp"

#ifdef FOOTHOLD_HAS_BZIP2
#include <bzlib.h>
#endif
#ifdef FOOTHOLD_HAS_ZLIB
#include <zlib.h>
#endif

#include <array>
#include <utility>

#include "bytes/reading.hpp"

namespace foothold::io {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kWorkPerStream = 1000;

enum class Progress { more, finished, damaged };

#ifdef FOOTHOLD_HAS_ZLIB
struct GzipStream : z_stream {
  static constexpr std::size_t kWorkPerByte = 1;
  static constexpr int kGzipWindow = 16 + MAX_WBITS;

  GzipStream() : z_stream{} {
    if (inflateInit2(this, kGzipWindow) != Z_OK) throw std::bad_alloc();
  }
  ~GzipStream() { inflateEnd(this); }

  Progress advance() {
    const int code = inflate(this, Z_NO_FLUSH);
    if (code == Z_MEM_ERROR) throw std::bad_alloc();
    if (code == Z_STREAM_END) return Progress::finished;
    return code == Z_OK ? Progress::more : Progress::damaged;
  }
};
#endif

#ifdef FOOTHOLD_HAS_BZIP2
struct Bzip2Stream : bz_stream {
  static constexpr std::size_t kWorkPerByte = 8;

  Bzip2Stream() : bz_stream{} {
    if (BZ2_bzDecompressInit(this, 0, 0) != BZ_OK) throw std::bad_alloc();
  }
  ~Bzip2Stream() { BZ2_bzDecompressEnd(this); }

  Progress advance() {
    const int code = BZ2_bzDecompress(this);
    if (code == BZ_MEM_ERROR) throw std::bad_alloc();
    if (code == BZ_STREAM_END) return Progress::finished;
    return code == BZ_OK ? Progress::more : Progress::damaged;
  }
};
#endif

/// Parallel compressors write several streams one after another; tape tools add zeros after them.
template <class Stream>
Bytes unpack(Bytes& packed, const std::string& name, Budget& budget) {
  Bytes text;
  std::size_t used = 0;
  while (packed.view().find_first_not_of('\0', used) != std::string_view::npos) {
    Stream stream;
    charge(budget, kWorkPerStream);
    for (Progress progress = Progress::more; progress != Progress::finished;) {
      const std::size_t offered = std::min(kBytesPerStep, packed.size() - used);
      stream.next_in = reinterpret_cast<decltype(stream.next_in)>(packed.data() + used);
      stream.avail_in = static_cast<unsigned>(offered);
      stream.next_out = reinterpret_cast<decltype(stream.next_out)>(text.room(kBytesPerStep));
      stream.avail_out = kBytesPerStep;
      progress = stream.advance();
      const std::size_t consumed = offered - stream.avail_in;
      const std::size_t produced = kBytesPerStep - stream.avail_out;
      const bool starved = progress == Progress::more && consumed + produced == 0;
      if (progress == Progress::damaged || starved) {
        refuse_file(name, "the compressed data is damaged or cut off");
      }
      used += consumed;
      text.resize(text.size() + produced);
      check_text_size(name, text.size());
      if (text.size() > std::max(kFreelyUnpackedBytes, kMaxUnpackingFactor * used)) {
        refuse_file(name, "it unpacks to more than " + std::to_string(kMaxUnpackingFactor) +
                              " times its size, which is the limit; unpack it first");
      }
      charge(budget, (consumed + produced) * Stream::kWorkPerByte);
    }
  }
  return text;
}

}  // namespace

Bytes decompress(Bytes bytes, const std::string& name, [[maybe_unused]] Budget& budget) {
  constexpr std::string_view kGzip = "\x1f\x8b";
  const std::string_view data = bytes.view();
  const bool bzip2 = data.starts_with("BZh") && data.size() > 3 && data[3] > '0' && data[3] <= '9';
#ifdef FOOTHOLD_HAS_ZLIB
  if (data.starts_with(kGzip)) return unpack<GzipStream>(bytes, name, budget);
#endif
#ifdef FOOTHOLD_HAS_BZIP2
  if (bzip2) return unpack<Bzip2Stream>(bytes, name, budget);
#endif
  const std::array<std::pair<bool, const char*>, 6> archives{{
      {data.starts_with(kGzip), "gzip"},
      {bzip2, "bzip2"},
      {data.starts_with("PK\x03\x04"), "zip"},
      {data.starts_with("\xfd\x37zXZ\0"sv), "xz"},
      {data.starts_with("\x28\xb5\x2f\xfd"), "zstd"},
      {data.starts_with("7z\xbc\xaf"), "7-Zip"},
  }};
  for (const auto& [found, format] : archives) {
    if (found) {
      refuse_file(name, std::string("compressed with ") + format +
                            ", which this build cannot unpack; unpack it first");
    }
  }
  return bytes;
}

}  // namespace foothold::io
