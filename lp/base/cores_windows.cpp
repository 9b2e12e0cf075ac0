#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>

#include <algorithm>
#include <bit>
#include <thread>

#include "base/cores.hpp"

namespace foothold {

int allowed_cores() {
  DWORD_PTR own = 0;
  DWORD_PTR all = 0;
  if (::GetProcessAffinityMask(::GetCurrentProcess(), &own, &all) != 0 && own != 0) {
    return std::popcount(own);
  }
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

/// A new thread has the process's mask, whatever its creator has.
void use_allowed_cores() {}

}  // namespace foothold
