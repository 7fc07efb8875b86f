// A potential found from its gradient, by least squares over links. src/linear/kernels.ts describes the arrays.
#pragma once

#include <cstdint>
#include <vector>

namespace aeolian {

struct Potential {
  std::vector<std::int32_t> nodes, from, to, rank, starts, rows;
  std::vector<double> vectors, weights, values, inversePivots;
  bool avx2 = false;

  void integrate(const double* gradient, const double* slopes, double* rises) const;
  void fit(const double* rises, double* potential) const;
};

}  // namespace aeolian
