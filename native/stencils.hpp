// Stencil weights and their application. src/linear/kernels.ts describes the layout of every array.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace aeolian {

constexpr int kLanes = 8;
constexpr int kMostOperators = 6;

// Node i has the neighbours starts[i] to starts[i + 1], a multiple of kLanes.
struct Pattern {
  std::vector<std::int32_t> starts;
  std::vector<std::int32_t> neighbours;
  [[nodiscard]] std::size_t nodes() const noexcept { return starts.size() - 1; }
};

// The nodes to work on: those listed, or the first `count` when there is no list.
struct Rows {
  const std::int32_t* list;
  std::size_t count;
  std::size_t operator[](std::size_t r) const noexcept { return list != nullptr ? list[r] : r; }
};

template <class Real>
void stencilWeights(const Pattern& pattern, const double* positions, const std::int32_t* recipes, int operators,
                    Rows rows, Real* weights, int threads, bool avx2);

template <class Real>
void gather(const Pattern& pattern, const Real* weights, int operators, const double* pairs, Rows rows, double* out,
            bool avx2) noexcept;

}  // namespace aeolian
