#pragma once

namespace foothold::io {

/// A hint that this address will be read soon. It need not be valid.
inline void prefetch_address([[maybe_unused]] const void* address) {
#ifdef __GNUC__
  __builtin_prefetch(address);
#endif
}

}  // namespace foothold::io
