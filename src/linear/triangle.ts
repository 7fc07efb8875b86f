/** Solves with a Cholesky factor whose rows are packed one after another. */

/** Where row k starts. */
export const rowStart = (k: number): number => (k * (k + 1)) / 2;

/** Solves L Lᵀ x = b in place for two right-hand sides, which share each pass over the factor. */
export function solvePair(factor: Float64Array, size: number, a: Float64Array, b: Float64Array): void {
  for (let k = 0; k < size; k++) forwards(factor, k, a, b);
  for (let k = size - 1; k >= 0; k--) backwards(factor, k, a, b);
}

function forwards(factor: Float64Array, k: number, a: Float64Array, b: Float64Array): void {
  const row = rowStart(k) | 0;
  let p = a[k];
  let q = b[k];
  for (let j = 0; j < k; j++) {
    p -= factor[row + j] * a[j];
    q -= factor[row + j] * b[j];
  }
  a[k] = p / factor[row + k];
  b[k] = q / factor[row + k];
}

function backwards(factor: Float64Array, k: number, a: Float64Array, b: Float64Array): void {
  const row = rowStart(k) | 0;
  const p = (a[k] /= factor[row + k]);
  const q = (b[k] /= factor[row + k]);
  for (let j = 0; j < k; j++) {
    const entry = factor[row + j];
    a[j] -= entry * p;
    b[j] -= entry * q;
  }
}
