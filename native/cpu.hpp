// What the processor offers. Only functions marked AEOLIAN_AVX2 hold AVX2 code, so one binary runs anywhere.
#pragma once

#if defined(__x86_64__) && (defined(__GNUC__) || defined(__clang__))
#include <immintrin.h>
#define AEOLIAN_X86 1
#define AEOLIAN_AVX2 __attribute__((target("avx2,fma"), flatten))
#endif

namespace aeolian {

inline bool hasAvx2() noexcept {
#ifdef AEOLIAN_X86
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
#else
  return false;
#endif
}

// Treats denormal numbers as zero while it lives. Vorticity decays into them far from a body, and they are slow.
class FlushDenormals {
 public:
#ifdef AEOLIAN_X86
  FlushDenormals() noexcept : saved_(_mm_getcsr()) { _mm_setcsr(saved_ | 0x8040U); }
  ~FlushDenormals() { _mm_setcsr(saved_); }
#else
  FlushDenormals() noexcept {}
#endif
  FlushDenormals(const FlushDenormals&) = delete;
  FlushDenormals& operator=(const FlushDenormals&) = delete;

 private:
  [[maybe_unused]] unsigned saved_ = 0;
};

}  // namespace aeolian
