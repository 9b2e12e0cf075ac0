#pragma once

#include <cstdint>

#if (defined(__x86_64__) || defined(__i386__)) && defined(__GNUC__)
#define FOOTHOLD_X86_KERNELS 1
#define FOOTHOLD_TARGET_AVX2 __attribute__((target("avx2,fma,popcnt")))
#define FOOTHOLD_TARGET_AVX512 __attribute__((target("avx512f,avx512vl,avx512dq,avx2,fma,popcnt")))
#endif

namespace foothold::lp {

/// The versions in which a hot loop comes; each includes the ones before it.
enum class InstructionSet : std::uint8_t { plain, avx2, avx512 };

/// The widest set that this processor runs.
inline InstructionSet best_instruction_set() {
#ifdef FOOTHOLD_X86_KERNELS
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) {
    return InstructionSet::plain;
  }
  const bool wide = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
                    __builtin_cpu_supports("avx512dq");
  return wide ? InstructionSet::avx512 : InstructionSet::avx2;
#else
  return InstructionSet::plain;
#endif
}

}  // namespace foothold::lp
