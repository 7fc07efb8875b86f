#include "block_lu.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <queue>

#include "cpu.hpp"

namespace aeolian {
namespace {

inline Block product(const Block& a, const Block& b) noexcept {
  return {a[0] * b[0] + a[1] * b[2], a[0] * b[1] + a[1] * b[3], a[2] * b[0] + a[3] * b[2], a[2] * b[1] + a[3] * b[3]};
}

inline Block inverse(const Block& a) noexcept {
  const float determinant = a[0] * a[3] - a[1] * a[2];
  return {a[3] / determinant, -a[1] / determinant, -a[2] / determinant, a[0] / determinant};
}

inline bool matters(const Block& a, float drop) noexcept {
  return std::max({std::abs(a[0]), std::abs(a[1]), std::abs(a[2]), std::abs(a[3])}) > drop;
}

// Eliminates one row at a time, taking its entries left of the diagonal in rising order as they fill in.
inline void eliminate(const std::int32_t* starts, const std::int32_t* columns, const float* values, float drop,
                      BlockRows& lower, BlockRows& upper, std::vector<Block>& inverses) {
  const auto rows = static_cast<std::int32_t>(inverses.size());
  std::vector<Block> row(rows);
  std::vector<std::int32_t> seenBy(rows, -1);
  std::vector<std::int32_t> right;
  std::priority_queue<std::int32_t, std::vector<std::int32_t>, std::greater<>> left;
  for (std::int32_t i = 0; i < rows; ++i) {
    const auto entry = [&](std::int32_t j) -> Block& {
      if (seenBy[j] != i) {
        seenBy[j] = i;
        row[j] = {};
        if (j < i) left.push(j);
        if (j > i) right.push_back(j);
      }
      return row[j];
    };
    right.clear();
    for (std::size_t k = starts[i]; k < static_cast<std::size_t>(starts[i + 1]); ++k) {
      Block& target = entry(columns[k]);
      for (std::size_t e = 0; e < 4; ++e) target[e] += values[4 * k + e];
    }
    while (!left.empty()) {
      const std::int32_t k = left.top();
      left.pop();
      const Block factor = row[k];
      if (!matters(factor, drop)) continue;
      lower.columns.push_back(k);
      lower.blocks.push_back(factor);
      for (std::size_t at = upper.starts[k], end = upper.starts[k + 1]; at < end; ++at) {
        const Block change = product(factor, upper.blocks[at]);
        Block& target = entry(upper.columns[at]);
        for (std::size_t e = 0; e < 4; ++e) target[e] -= change[e];
      }
    }
    const Block pivot = inverses[i] = inverse(entry(i));
    for (std::size_t at = lower.starts[i]; at < lower.blocks.size(); ++at) {
      lower.blocks[at] = product(pivot, lower.blocks[at]);
    }
    // The backward sweep then meets the newest unknowns last, and need not wait for them.
    std::sort(right.begin(), right.end(), std::greater<>());
    for (const std::int32_t j : right) {
      const Block scaled = product(pivot, row[j]);
      if (!matters(scaled, drop)) continue;
      upper.columns.push_back(j);
      upper.blocks.push_back(scaled);
    }
    lower.starts.push_back(lower.blocks.size());
    upper.starts.push_back(upper.blocks.size());
  }
}

// b_i -= sum_j M_ij b_j
struct SubtractRow {
  void operator()(const BlockRows& matrix, std::size_t i, float* b) const noexcept {
    Block sums{};
    for (std::size_t at = matrix.starts[i]; at < matrix.starts[i + 1]; ++at) {
      const float* x = b + std::ptrdiff_t{2} * matrix.columns[at];
      for (std::size_t e = 0; e < 4; ++e) sums[e] += matrix.blocks[at][e] * x[e % 2];
    }
    b[2 * i] -= sums[0] + sums[1];
    b[2 * i + 1] -= sums[2] + sums[3];
  }
};

template <class Subtract>
inline void sweep(const BlockRows& lower, const BlockRows& upper, const std::vector<Block>& inverses,
                  float* b) noexcept {
  for (std::size_t i = 0; i < inverses.size(); ++i) {
    const Block& d = inverses[i];
    const float first = d[0] * b[2 * i] + d[1] * b[2 * i + 1];
    b[2 * i + 1] = d[2] * b[2 * i] + d[3] * b[2 * i + 1];
    b[2 * i] = first;
    Subtract{}(lower, i, b);
  }
  for (std::size_t i = inverses.size(); i-- > 0;) Subtract{}(upper, i, b);
}

#ifdef AEOLIAN_X86
struct SubtractRowAvx2 {
  AEOLIAN_AVX2 static __m128 twice(const float* b, std::ptrdiff_t j) noexcept {
    return _mm_castpd_ps(_mm_movedup_pd(_mm_castsi128_pd(_mm_loadu_si64(b + 2 * j))));
  }
  AEOLIAN_AVX2 void operator()(const BlockRows& matrix, std::size_t i, float* b) const noexcept {
    const std::int32_t* columns = matrix.columns.data();
    const Block* blocks = matrix.blocks.data();
    std::size_t at = matrix.starts[i];
    const std::size_t end = matrix.starts[i + 1];
    __m128 sums[4] = {};
    for (; at + 4 <= end; at += 4) {
      for (std::size_t k = 0; k < 4; ++k) {
        sums[k] = _mm_fmadd_ps(_mm_loadu_ps(blocks[at + k].data()), twice(b, columns[at + k]), sums[k]);
      }
    }
    __m128 sum = _mm_add_ps(_mm_add_ps(sums[0], sums[1]), _mm_add_ps(sums[2], sums[3]));
    for (; at < end; ++at) sum = _mm_fmadd_ps(_mm_loadu_ps(blocks[at].data()), twice(b, columns[at]), sum);
    const __m128 old = _mm_set_ps(0, 0, b[2 * i + 1], b[2 * i]);
    _mm_storeu_si64(b + 2 * i, _mm_castps_si128(_mm_sub_ps(old, _mm_hadd_ps(sum, sum))));
  }
};

template <class... Arguments>
AEOLIAN_AVX2 void eliminateAvx2(Arguments&... arguments) {
  eliminate(arguments...);
}

template <class... Arguments>
AEOLIAN_AVX2 void sweepAvx2(Arguments&... arguments) noexcept {
  sweep<SubtractRowAvx2>(arguments...);
}
#endif

}  // namespace

std::size_t BlockLu::factorise(std::size_t rows, const std::int32_t* starts, const std::int32_t* columns,
                               const float* values, float drop, [[maybe_unused]] bool avx2) {
  const FlushDenormals flush;
  for (BlockRows* half : {&lower_, &upper_}) {
    half->starts.assign(1, 0);
    half->columns.clear();
    half->blocks.clear();
  }
  // The factor counts as empty until it is whole, so that running out of memory leaves nothing to read past.
  std::vector<Block> inverses(rows);
  inverses_.clear();
#ifdef AEOLIAN_X86
  if (avx2) {
    eliminateAvx2(starts, columns, values, drop, lower_, upper_, inverses);
  } else
#endif
  {
    eliminate(starts, columns, values, drop, lower_, upper_, inverses);
  }
  inverses_ = std::move(inverses);
  return rows + lower_.blocks.size() + upper_.blocks.size();
}

void BlockLu::solve(float* b, [[maybe_unused]] bool avx2) const noexcept {
  const FlushDenormals flush;
#ifdef AEOLIAN_X86
  if (avx2) return sweepAvx2(lower_, upper_, inverses_, b);
#endif
  sweep<SubtractRow>(lower_, upper_, inverses_, b);
}

}  // namespace aeolian
