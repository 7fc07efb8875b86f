#include "block_lu.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <span>

#include "cpu.hpp"

namespace aeolian {
namespace {

constexpr float kFullShare = 32767;

struct Entry {
  Block block;
  std::int32_t column;
};

inline Block product(const Block& a, const Block& b) noexcept {
  return {a[0] * b[0] + a[1] * b[2], a[0] * b[1] + a[1] * b[3], a[2] * b[0] + a[3] * b[2], a[2] * b[1] + a[3] * b[3]};
}

inline Block inverse(const Block& a) noexcept {
  const float determinant = a[0] * a[3] - a[1] * a[2];
  return {a[3] / determinant, -a[1] / determinant, -a[2] / determinant, a[0] / determinant};
}

inline bool matters(const Block& a, float drop) noexcept {
  return std::max(std::max(std::abs(a[0]), std::abs(a[1])), std::max(std::abs(a[2]), std::abs(a[3]))) > drop;
}

inline void pack(std::span<const Entry> entries, Triangle& triangle) {
  PackedRow row{{}, static_cast<std::uint32_t>((entries.size() + 3) / 4)};
  for (const Entry& entry : entries) {
    for (std::size_t e = 0; e < 4; ++e) row.scales[e] = std::max(row.scales[e], std::abs(entry.block[e]) / kFullShare);
  }
  Block inverses{};
  for (std::size_t e = 0; e < 4; ++e) inverses[e] = row.scales[e] > 0 ? 1 / row.scales[e] : 0;
  for (std::size_t k = 0; k < entries.size(); ++k) {
    if (k % 4 == 0) triangle.quads.push_back({});
    Quad& quad = triangle.quads.back();
    quad.columns[k % 4] = entries[k].column;
    for (std::size_t e = 0; e < 4; ++e) {
      quad.shares[4 * (k % 4) + e] = static_cast<std::int16_t>(std::lrint(entries[k].block[e] * inverses[e]));
    }
  }
  triangle.rows.push_back(row);
}

// The row being eliminated. Two levels of bits mark its entries, so that they come out in rising order as it fills.
class WorkingRow {
 public:
  explicit WorkingRow(std::size_t size) : blocks_(size), marks_(size / 64 + 1), groups_(size / 4096 + 1) {}

  Block& operator[](std::size_t j) noexcept {
    marks_[j / 64] |= std::uint64_t{1} << (j % 64);
    groups_[j / 4096] |= std::uint64_t{1} << (j / 64 % 64);
    return blocks_[j];
  }

  // Takes out each entry in turn. `visit` may add entries to the right of the one that it is given.
  template <class Visit>
  void drain(Visit visit) {
    for (std::size_t group = 0; group < groups_.size(); ++group) {
      for (; groups_[group] != 0; groups_[group] &= groups_[group] - 1) {
        const std::size_t word = 64 * group + std::countr_zero(groups_[group]);
        for (; marks_[word] != 0; marks_[word] &= marks_[word] - 1) {
          const std::size_t j = 64 * word + std::countr_zero(marks_[word]);
          const Block block = blocks_[j];
          blocks_[j] = {};
          visit(Entry{block, static_cast<std::int32_t>(j)});
        }
      }
    }
  }

 private:
  std::vector<Block> blocks_;
  std::vector<std::uint64_t> marks_, groups_;
};

inline void eliminate(const std::int32_t* starts, const std::int32_t* columns, const float* values, float drop,
                      Triangle& lower, Triangle& upper, std::vector<Block>& inverses) {
  WorkingRow row(inverses.size());
  std::vector<Entry> left;
  std::vector<Entry> right;
  std::vector<std::size_t> rightStarts{0};
  for (std::size_t i = 0; i < inverses.size(); ++i) {
    row[i] = {};
    for (std::size_t k = starts[i]; k < static_cast<std::size_t>(starts[i + 1]); ++k) {
      Block& target = row[columns[k]];
      for (std::size_t e = 0; e < 4; ++e) target[e] += values[4 * k + e];
    }
    left.clear();
    row.drain([&](const Entry& entry) {
      const std::size_t k = entry.column;
      if (k == i) {
        inverses[i] = inverse(entry.block);
      } else if (k > i) {
        const Block scaled = product(inverses[i], entry.block);
        if (matters(scaled, drop)) right.push_back({scaled, entry.column});
      } else if (matters(entry.block, drop)) {
        left.push_back(entry);
        for (const Entry& above : std::span(right).subspan(rightStarts[k], rightStarts[k + 1] - rightStarts[k])) {
          const Block change = product(entry.block, above.block);
          Block& target = row[above.column];
          target = {target[0] - change[0], target[1] - change[1], target[2] - change[2], target[3] - change[3]};
        }
      }
    });
    for (Entry& entry : left) entry.block = product(inverses[i], entry.block);
    pack(left, lower);
    rightStarts.push_back(right.size());
  }
  // Each sweep meets the newest unknowns last in a row, and so need not wait for them.
  std::reverse(right.begin(), right.end());
  for (std::size_t i = inverses.size(); i-- > 0;) {
    pack(std::span(right).subspan(right.size() - rightStarts[i + 1], rightStarts[i + 1] - rightStarts[i]), upper);
  }
}

// x -= sum_j M_j b_j over the blocks of one row
struct SubtractRow {
  void operator()(const PackedRow& row, const Quad* quads, const float* b, float* x) const noexcept {
    Block sums{};
    for (const Quad& quad : std::span(quads, row.quads)) {
      for (std::size_t k = 0; k < 4; ++k) {
        const float* known = b + std::ptrdiff_t{2} * quad.columns[k];
        for (std::size_t e = 0; e < 4; ++e) sums[e] += static_cast<float>(quad.shares[4 * k + e]) * known[e % 2];
      }
    }
    x[0] -= sums[0] * row.scales[0] + sums[1] * row.scales[1];
    x[1] -= sums[2] * row.scales[2] + sums[3] * row.scales[3];
  }
};

template <class Subtract>
inline void sweep(const Triangle& lower, const Triangle& upper, const std::vector<Block>& inverses, float* b) noexcept {
  const std::size_t rows = inverses.size();
  for (std::size_t i = 0; i < rows; ++i) {
    const Block& d = inverses[i];
    const float first = d[0] * b[2 * i] + d[1] * b[2 * i + 1];
    b[2 * i + 1] = d[2] * b[2 * i] + d[3] * b[2 * i + 1];
    b[2 * i] = first;
  }
  const Quad* quads = lower.quads.data();
  for (std::size_t i = 0; i < rows; quads += lower.rows[i++].quads) Subtract{}(lower.rows[i], quads, b, b + 2 * i);
  quads = upper.quads.data();
  for (std::size_t k = 0; k < rows; quads += upper.rows[k++].quads) {
    Subtract{}(upper.rows[k], quads, b, b + 2 * (rows - 1 - k));
  }
}

#ifdef AEOLIAN_X86
struct SubtractRowAvx2 {
  AEOLIAN_AVX2 static __m256 pairOf(const float* b, std::ptrdiff_t j) noexcept {
    return _mm256_castsi256_ps(_mm256_broadcastq_epi64(_mm_loadu_si64(b + 2 * j)));
  }
  // Blocks k and k + 1 of a quad, times their unknowns, added to `sum`.
  AEOLIAN_AVX2 static __m256 addTwo(const Quad& quad, std::size_t k, const float* b, __m256 sum) noexcept {
    const __m128i shares = _mm_loadu_si128(reinterpret_cast<const __m128i*>(&quad.shares[4 * k]));
    const __m256 known = _mm256_blend_ps(pairOf(b, quad.columns[k]), pairOf(b, quad.columns[k + 1]), 0xf0);
    return _mm256_fmadd_ps(_mm256_cvtepi32_ps(_mm256_cvtepi16_epi32(shares)), known, sum);
  }
  AEOLIAN_AVX2 void operator()(const PackedRow& row, const Quad* quads, const float* b, float* x) const noexcept {
    __m256 first = _mm256_setzero_ps();
    __m256 second = first;
    for (const Quad& quad : std::span(quads, row.quads)) {
      first = addTwo(quad, 0, b, first);
      second = addTwo(quad, 2, b, second);
    }
    const __m256 both = _mm256_add_ps(first, second);
    const __m128 sums = _mm_mul_ps(_mm_add_ps(_mm256_castps256_ps128(both), _mm256_extractf128_ps(both, 1)),
                                   _mm_loadu_ps(row.scales.data()));
    const __m128 old = _mm_castsi128_ps(_mm_loadu_si64(x));
    _mm_storeu_si64(x, _mm_castps_si128(_mm_sub_ps(old, _mm_hadd_ps(sums, sums))));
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
  for (Triangle* half : {&lower_, &upper_}) {
    half->rows.clear();
    half->quads.clear();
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
  return rows + 4 * (lower_.quads.size() + upper_.quads.size());
}

void BlockLu::solve(float* b, [[maybe_unused]] bool avx2) const noexcept {
  const FlushDenormals flush;
#ifdef AEOLIAN_X86
  if (avx2) return sweepAvx2(lower_, upper_, inverses_, b);
#endif
  sweep<SubtractRow>(lower_, upper_, inverses_, b);
}

}  // namespace aeolian
