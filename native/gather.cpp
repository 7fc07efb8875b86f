// (L f)_i = sum_j w_ij (f_j - f_i) for several operators and two interleaved fields at once.
// The differences are formed in double precision, or single-precision weights would lose the Laplacian near walls.
#include <type_traits>

#include "cpu.hpp"
#include "stencils.hpp"

namespace aeolian {
namespace {

template <int Operators, class Real>
inline void gatherPortable(const Pattern& pattern, const Real* weights, const double* pairs, Rows rows,
                           double* out) noexcept {
  for (std::size_t r = 0; r < rows.count; ++r) {
    const std::size_t i = rows[r];
    const std::size_t start = pattern.starts[i];
    const std::size_t width = pattern.starts[i + 1] - start;
    const Real* w = weights + Operators * start;
    double sums[2 * Operators] = {};
    for (std::size_t k = 0; k < width; ++k) {
      const std::size_t j = pattern.neighbours[start + k];
      const double a = pairs[2 * j] - pairs[2 * i];
      const double b = pairs[2 * j + 1] - pairs[2 * i + 1];
      for (std::size_t m = 0; m < Operators; ++m) {
        sums[2 * m] += w[m * width + k] * a;
        sums[2 * m + 1] += w[m * width + k] * b;
      }
    }
    for (std::size_t m = 0; m < std::size_t{2} * Operators; ++m) out[i * 2 * Operators + m] = sums[m];
  }
}

#ifdef AEOLIAN_X86
// The two fields' differences at two neighbours.
AEOLIAN_AVX2 inline __m128 differences(const double* pairs, const std::int32_t* j, __m256d centre) noexcept {
  const __m256d both = _mm256_loadu2_m128d(pairs + std::ptrdiff_t{2} * j[1], pairs + std::ptrdiff_t{2} * j[0]);
  return _mm256_cvtpd_ps(_mm256_sub_pd(both, centre));
}

template <int Operators>
AEOLIAN_AVX2 void gatherAvx2(const Pattern& pattern, const float* weights, const double* pairs, Rows rows,
                             double* out) noexcept {
  for (std::size_t r = 0; r < rows.count; ++r) {
    const std::size_t i = rows[r];
    const std::size_t start = pattern.starts[i];
    const std::size_t width = pattern.starts[i + 1] - start;
    const float* w = weights + Operators * start;
    const std::int32_t* j = pattern.neighbours.data() + start;
    const __m256d centre = _mm256_loadu2_m128d(pairs + 2 * i, pairs + 2 * i);
    __m256 sums[2 * Operators] = {};
    for (std::size_t k = 0; k < width; k += kLanes) {
      const __m256 low = _mm256_set_m128(differences(pairs, j + k + 4, centre), differences(pairs, j + k, centre));
      const __m256 high = _mm256_set_m128(differences(pairs, j + k + 6, centre), differences(pairs, j + k + 2, centre));
      const __m256 a = _mm256_shuffle_ps(low, high, 0x88);
      const __m256 b = _mm256_shuffle_ps(low, high, 0xdd);
      for (std::size_t m = 0; m < Operators; ++m) {
        const __m256 weight = _mm256_loadu_ps(w + m * width + k);
        sums[2 * m] = _mm256_fmadd_ps(weight, a, sums[2 * m]);
        sums[2 * m + 1] = _mm256_fmadd_ps(weight, b, sums[2 * m + 1]);
      }
    }
    for (std::size_t m = 0; m < std::size_t{2} * Operators; m += 4) {
      const __m256 four =
          _mm256_hadd_ps(_mm256_hadd_ps(sums[m], sums[m + 1]), _mm256_hadd_ps(sums[m + 2], sums[m + 3]));
      const __m128 total = _mm_add_ps(_mm256_castps256_ps128(four), _mm256_extractf128_ps(four, 1));
      _mm256_storeu_pd(out + i * 2 * Operators + m, _mm256_cvtps_pd(total));
    }
  }
}
#endif

}  // namespace

template <class Real>
void gather(const Pattern& pattern, const Real* weights, int operators, const double* pairs, Rows rows, double* out,
            [[maybe_unused]] bool avx2) noexcept {
  const FlushDenormals flush;
#ifdef AEOLIAN_X86
  if constexpr (std::is_same_v<Real, float>) {
    if (avx2) return (operators == 4 ? gatherAvx2<4> : gatherAvx2<6>)(pattern, weights, pairs, rows, out);
  }
#endif
  (operators == 4 ? gatherPortable<4, Real> : gatherPortable<6, Real>)(pattern, weights, pairs, rows, out);
}

template void gather(const Pattern&, const float*, int, const double*, Rows, double*, bool) noexcept;
template void gather(const Pattern&, const double*, int, const double*, Rows, double*, bool) noexcept;

}  // namespace aeolian
