/** Small dense systems, stored row by row. */

/**
 * Solves `size` equations whose `sides` right-hand sides follow them in each row of `a`, by Gaussian elimination
 * with row pivoting. The solutions replace the right-hand sides; they are not finite if the matrix is singular.
 */
export function eliminate(a: Float64Array, size: number, sides: number): void {
  const stride = size + sides;
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k + 1; i < size; i++) if (Math.abs(a[i * stride + k]) > Math.abs(a[best * stride + k])) best = i;
    const pivot = k * stride;
    const inverse = 1 / a[best * stride + k];
    for (let j = k; j < stride; j++) {
      const value = a[best * stride + j];
      a[best * stride + j] = a[pivot + j];
      a[pivot + j] = value * inverse;
    }
    for (let row = pivot + stride; row < size * stride; row += stride) {
      const factor = a[row + k];
      if (factor !== 0) for (let j = k + 1; j < stride; j++) a[row + j] -= factor * a[pivot + j];
    }
  }
  for (let k = size - 1; k > 0; k--) {
    for (let i = 0; i < k; i++) {
      for (let j = size; j < stride; j++) a[i * stride + j] -= a[i * stride + k] * a[k * stride + j];
    }
  }
}

/** x such that Σⱼ entry(i, j) xⱼ = bᵢ. */
export function solveDense(entry: (i: number, j: number) => number, b: ArrayLike<number>): Float64Array {
  const size = b.length;
  const a = new Float64Array(size * (size + 1));
  for (let i = 0, at = 0; i < size; i++) {
    for (let j = 0; j < size; j++) a[at++] = entry(i, j);
    a[at++] = b[i];
  }
  eliminate(a, size, 1);
  return new Float64Array(size).map((_, i) => a[i * (size + 1) + size]);
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
