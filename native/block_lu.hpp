// An incomplete LU of a sparse matrix of 2 x 2 blocks, in single precision and without pivoting between blocks.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace aeolian {

// Row by row: a00, a01, a10, a11.
using Block = std::array<float, 4>;

// The sweeps wait on memory, so the finished factor is packed: four blocks at a time, as 16-bit shares of a scale.
struct Quad {
  std::array<std::int16_t, 16> shares;
  std::array<std::int32_t, 4> columns;
};

struct PackedRow {
  Block scales;
  std::uint32_t quads;
};

// Rows lie in the order in which a sweep meets them.
struct Triangle {
  std::vector<PackedRow> rows;
  std::vector<Quad> quads;
};

// A = D (I + L) (I + U), less the blocks that were dropped.
class BlockLu {
 public:
  // Blocks with no entry above `drop` are left out as they arise. Returns the number of blocks kept.
  std::size_t factorise(std::size_t rows, const std::int32_t* starts, const std::int32_t* columns, const float* values,
                        float drop, bool avx2);
  // Overwrites b with the solution.
  void solve(float* b, bool avx2) const noexcept;
  [[nodiscard]] std::size_t rows() const noexcept { return inverses_.size(); }

 private:
  Triangle lower_, upper_;
  std::vector<Block> inverses_;
};

}  // namespace aeolian
