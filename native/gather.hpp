// (L f)_i = sum_j w_ij (f_j - f_i) at one node, for several operators and two interleaved fields at once.
// The differences are formed in double precision, or single-precision weights would lose the Laplacian near walls.
#pragma once

#include "cpu.hpp"
#include "stencils.hpp"

namespace aeolian {

template <class Real>
struct Stencil {
  std::size_t node, width;
  const std::int32_t* neighbours;
  const Real* weights;
  std::size_t plane;

  [[nodiscard]] const Real* of(std::size_t m) const noexcept { return weights + m / 2 * plane + m % 2 * width; }
};

template <class Real, int Count>
inline Stencil<Real> stencilOf(const Pattern& pattern, WeightsOf<Real, Count> weights, std::size_t i) noexcept {
  const std::size_t start = pattern.starts[i];
  return {i, pattern.starts[i + 1] - start, pattern.neighbours.data() + start, weights.values + 2 * start,
          2 * pattern.neighbours.size()};
}

template <int Used, class Real>
inline void gather(Portable, const Stencil<Real>& stencil, const double* pairs, double* out) noexcept {
  const auto [i, width, neighbours, weights, plane] = stencil;
  double sums[2 * Used] = {};
  for (std::size_t k = 0; k < width; ++k) {
    const std::size_t j = neighbours[k];
    const double a = pairs[2 * j] - pairs[2 * i];
    const double b = pairs[2 * j + 1] - pairs[2 * i + 1];
    for (std::size_t m = 0; m < Used; ++m) {
      sums[2 * m] += stencil.of(m)[k] * a;
      sums[2 * m + 1] += stencil.of(m)[k] * b;
    }
  }
  for (int m = 0; m < 2 * Used; ++m) out[m] = sums[m];
}

#ifdef AEOLIAN_X86
// The two fields' differences at two neighbours.
AEOLIAN_AVX2 inline __m128 differences(const double* pairs, const std::int32_t* j, __m256d centre) noexcept {
  const __m256d both = _mm256_loadu2_m128d(pairs + std::ptrdiff_t{2} * j[1], pairs + std::ptrdiff_t{2} * j[0]);
  return _mm256_cvtpd_ps(_mm256_sub_pd(both, centre));
}

// The sum of the lanes of each.
AEOLIAN_AVX2 inline __m128 totals(__m256 a, __m256 b, __m256 c, __m256 d) noexcept {
  const __m256 four = _mm256_hadd_ps(_mm256_hadd_ps(a, b), _mm256_hadd_ps(c, d));
  return _mm_add_ps(_mm256_castps256_ps128(four), _mm256_extractf128_ps(four, 1));
}

template <int Used>
AEOLIAN_AVX2 inline void gather(Avx2, const Stencil<float>& stencil, const double* pairs, double* out) noexcept {
  const auto [i, width, j, weights, plane] = stencil;
  const __m256d centre = _mm256_loadu2_m128d(pairs + 2 * i, pairs + 2 * i);
  __m256 sums[2 * Used];
  for (__m256& sum : sums) sum = _mm256_setzero_ps();
  for (std::size_t k = 0; k < width; k += kLanes) {
    prefetch(j + k);
    for (std::size_t m = 0; m < Used; m += 2) prefetch(stencil.of(m) + 2 * k);
    const __m256 low = _mm256_set_m128(differences(pairs, j + k + 4, centre), differences(pairs, j + k, centre));
    const __m256 high = _mm256_set_m128(differences(pairs, j + k + 6, centre), differences(pairs, j + k + 2, centre));
    const __m256 a = _mm256_shuffle_ps(low, high, 0x88);
    const __m256 b = _mm256_shuffle_ps(low, high, 0xdd);
    for (std::size_t m = 0; m < Used; ++m) {
      const __m256 weight = _mm256_loadu_ps(stencil.of(m) + k);
      sums[2 * m] = _mm256_fmadd_ps(weight, a, sums[2 * m]);
      sums[2 * m + 1] = _mm256_fmadd_ps(weight, b, sums[2 * m + 1]);
    }
  }
  for (int m = 0; m < 2 * Used; m += 4) {
    _mm256_storeu_pd(out + m, _mm256_cvtps_pd(totals(sums[m], sums[m + 1], sums[m + 2], sums[m + 3])));
  }
}
#endif

// Gathers the first `Used` operators, and takes them by the chain rule to the moved cloud if it has one.
template <int Used, class Isa, class Real, int Count>
inline void movedDerivatives(Isa isa, const Pattern& pattern, WeightsOf<Real, Count> weights, const double* pairs,
                             const double* metric, std::size_t i, double* out) noexcept {
  const auto stencil = stencilOf(pattern, weights, i);
  if constexpr (Count == 4) {
    gather<Used>(isa, stencil, pairs, out);
  } else {
    double d[2 * kMostOperators];
    gather<Used == 2 ? 2 : kMostOperators>(isa, stencil, pairs, d);
    const double* m = metric + kMetric * i;
    for (int f = 0; f < 2; ++f) {
      out[f] = m[0] * d[f] + m[1] * d[2 + f];
      out[2 + f] = m[2] * d[f] + m[3] * d[2 + f];
      if constexpr (Used > 2) {
        out[4 + f] = m[4] * d[f] + m[5] * d[2 + f] + m[6] * d[4 + f] + m[7] * d[8 + f] + m[8] * d[10 + f];
        out[6 + f] = d[6 + f];
      }
    }
  }
}

}  // namespace aeolian
