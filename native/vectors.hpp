// Sums and products of long vectors.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace aeolian {

// out = sum_k factors[k] vectors[k]. `out` may be one of them.
void combine(std::span<double> out, const std::vector<const double*>& vectors, const double* factors, bool avx2);

// For each of `vectors`, sum_i weights[i] a[i] vector[i].
std::vector<double> products(std::span<const double> a, const double* weights,
                             const std::vector<const double*>& vectors, bool avx2);

}  // namespace aeolian
