#include "bytes/compress.hpp"

#ifdef FOOTHOLD_HAS_BZIP2
#include <bzlib.h>
#endif
#ifdef FOOTHOLD_HAS_ZLIB
#include <zlib.h>
#endif

#include <algorithm>
#include <new>
#include <stdexcept>

#include "bytes/reading.hpp"

namespace foothold::io {
namespace {

/// About a millisecond of gzip's work. bzip2 takes longer for each block that it completes.
constexpr std::size_t kPackedBytesPerStep = std::size_t{1} << 15;

#ifdef FOOTHOLD_HAS_ZLIB
struct GzipPacker : z_stream {
  static constexpr std::size_t kWorkPerByte = 8;
  static constexpr int kGzipWindow = 16 + MAX_WBITS;
  static constexpr int kMemoryLevel = 8;

  GzipPacker() : z_stream{} {
    const int code = deflateInit2(this, Z_DEFAULT_COMPRESSION, Z_DEFLATED, kGzipWindow,
                                  kMemoryLevel, Z_DEFAULT_STRATEGY);
    if (code != Z_OK) throw std::bad_alloc();
  }
  ~GzipPacker() { deflateEnd(this); }

  bool advance(bool finish) {
    return deflate(this, finish ? Z_FINISH : Z_NO_FLUSH) == Z_STREAM_END;
  }
};
#endif

#ifdef FOOTHOLD_HAS_BZIP2
struct Bzip2Packer : bz_stream {
  static constexpr std::size_t kWorkPerByte = 40;
  static constexpr int kLargestBlocks = 9;

  Bzip2Packer() : bz_stream{} {
    if (BZ2_bzCompressInit(this, kLargestBlocks, 0, 0) != BZ_OK) throw std::bad_alloc();
  }
  ~Bzip2Packer() { BZ2_bzCompressEnd(this); }

  bool advance(bool finish) {
    return BZ2_bzCompress(this, finish ? BZ_FINISH : BZ_RUN) == BZ_STREAM_END;
  }
};
#endif

template <class Packer>
std::string pack(std::string_view text, Budget& budget) {
  Packer packer;
  std::string packed;
  for (bool finished = false; !finished;) {
    const std::size_t offered = std::min(text.size(), kPackedBytesPerStep);
    const std::size_t start = packed.size();
    packed.resize(start + kPackedBytesPerStep);
    packer.next_in = reinterpret_cast<decltype(packer.next_in)>(const_cast<char*>(text.data()));
    packer.avail_in = static_cast<unsigned>(offered);
    packer.next_out = reinterpret_cast<decltype(packer.next_out)>(packed.data() + start);
    packer.avail_out = kPackedBytesPerStep;
    finished = packer.advance(text.empty());
    packed.resize(packed.size() - packer.avail_out);
    text.remove_prefix(offered - packer.avail_in);
    charge(budget, (offered - packer.avail_in) * Packer::kWorkPerByte);
  }
  return packed;
}

}  // namespace

std::string pack_gzip([[maybe_unused]] std::string_view text, [[maybe_unused]] Budget& budget) {
#ifdef FOOTHOLD_HAS_ZLIB
  return pack<GzipPacker>(text, budget);
#else
  throw std::invalid_argument("this build lacks zlib, so it cannot write .gz");
#endif
}

std::string pack_bzip2([[maybe_unused]] std::string_view text, [[maybe_unused]] Budget& budget) {
#ifdef FOOTHOLD_HAS_BZIP2
  return pack<Bzip2Packer>(text, budget);
#else
  throw std::invalid_argument("this build lacks bzip2, so it cannot write .bz2");
#endif
}

}  // namespace foothold::io
