// What an x86-64 processor runs. Not from __builtin_cpu_supports, which Zig's runtime library lacks.
#pragma once

#ifdef __x86_64__
#include <cpuid.h>

namespace kerrangles::detail::lanes {

/// Each with all the extensions that Highway's target of that name uses.
struct X86Features {
  bool avx2 = false;
  bool avx512 = false;
};

inline X86Features x86_features() {
  const auto has = [](unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; };
  unsigned eax = 0;
  unsigned ebx = 0;
  unsigned ecx = 0;
  unsigned edx = 0;
  if (__get_cpuid(1, &eax, &ebx, &ecx, &edx) == 0 || !has(ecx, bit_OSXSAVE | bit_AVX | bit_FMA)) return {};
  if (__get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx) == 0) return {};

  // The registers that the operating system saves: bits 1 and 2 for AVX, and 5 to 7 for AVX-512.
  unsigned saved = 0;
  asm volatile("xgetbv" : "=a"(saved), "=d"(edx) : "c"(0));
  const bool avx2 = has(saved, 0x06) && has(ebx, bit_AVX2 | bit_BMI | bit_BMI2);
  const unsigned avx512 = bit_AVX512F | bit_AVX512VL | bit_AVX512DQ | bit_AVX512BW | bit_AVX512CD;
  return {.avx2 = avx2, .avx512 = avx2 && has(saved, 0xe0) && has(ebx, avx512)};
}

}  // namespace kerrangles::detail::lanes
#endif
