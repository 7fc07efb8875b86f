// What the processor offers. Only functions marked AEOLIAN_AVX2 hold AVX2 code, so one binary runs anywhere.
#pragma once

#include <cstddef>
#include <cstdint>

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

struct Portable {};
struct Avx2 : Portable {};

#ifdef AEOLIAN_X86
template <class Work>
AEOLIAN_AVX2 void withAvx2(Work& work) {
  work(Avx2{});
}

// Asks early for what lies a little further along a stream. The processor's own guesses stop at each page.
AEOLIAN_AVX2 inline void prefetch(const void* at) noexcept {
  _mm_prefetch(static_cast<const char*>(at) + 2048, _MM_HINT_T0);
}

// Pair j of the floats in `pairs`, four times over.
AEOLIAN_AVX2 inline __m256 pairAt(const float* pairs, std::ptrdiff_t j) noexcept {
  return _mm256_castsi256_ps(_mm256_broadcastq_epi64(_mm_loadu_si64(pairs + 2 * j)));
}

AEOLIAN_AVX2 inline __m256 widened(const std::int16_t* eight) noexcept {
  return _mm256_cvtepi32_ps(_mm256_cvtepi16_epi32(_mm_loadu_si128(reinterpret_cast<const __m128i*>(eight))));
}
#endif

// Compiles work(isa) for each instruction set, and runs one. Overloads on `isa` pick hand-written code.
template <class Work>
void dispatch([[maybe_unused]] bool avx2, Work work) {
#ifdef AEOLIAN_X86
  if (avx2) return withAvx2(work);
#endif
  work(Portable{});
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
