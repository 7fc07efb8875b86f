/** Interpolation of scattered values by radial basis functions. */
import { solveDense } from '../linear/dense.ts';

/** The weights that give the value at (x, y) from those at `nodes`: r⁵ with polynomials up to `degree`. */
export function interpolationWeights(
  positions: Float64Array,
  nodes: number[],
  x: number,
  y: number,
  degree: number,
): Float64Array {
  const scale = Math.max(...nodes.map((j) => Math.hypot(positions[2 * j] - x, positions[2 * j + 1] - y)));
  const xs = nodes.map((j) => (positions[2 * j] - x) / scale);
  const ys = nodes.map((j) => (positions[2 * j + 1] - y) / scale);
  const monomials = [xs.map(() => 1)];
  for (let d = 1; d <= degree; d++) {
    const lower = monomials.slice(-d);
    monomials.push(
      ...lower.map((m) => m.map((value, k) => value * xs[k])),
      lower[d - 1].map((value, k) => value * ys[k]),
    );
  }
  const n = nodes.length;
  const spline = (squared: number): number => squared * squared * Math.sqrt(squared);
  const entry = (i: number, j: number): number => {
    if (i < n) return j < n ? spline((xs[i] - xs[j]) ** 2 + (ys[i] - ys[j]) ** 2) : monomials[j - n][i];
    return j < n ? monomials[i - n][j] : 0;
  };
  const side = [...xs.map((value, k) => spline(value ** 2 + ys[k] ** 2)), ...monomials.map((_, m) => (m ? 0 : 1))];
  return solveDense(entry, side).subarray(0, n);
}

/** Wendland's C² function of the distance over the radius. */
export const wendland = (r: number): number => (r < 1 ? (1 - r) ** 2 * (1 - r) ** 2 * (4 * r + 1) : 0);

/**
 * Fits `values` at `points` (x and y of each) with Wendland's function, to within `tolerance`. Centres are added one
 * at a time where the misfit is greatest (Rendall and Allen 2009), so their count follows the shape, not the nodes.
 */
export function greedyFit(
  points: Float64Array,
  values: Float64Array,
  radius: number,
  tolerance: number,
): (x: number, y: number) => number {
  const kernel = (j: number, x: number, y: number): number =>
    wendland(Math.sqrt((points[2 * j] - x) ** 2 + (points[2 * j + 1] - y) ** 2) / radius);
  const misfit = values.slice();
  const centres: number[] = [];
  /** The columns of a pivoted Cholesky factor of the kernel matrix, and the fit's share of each. */
  const columns: Float64Array[] = [];
  const shares: number[] = [];
  for (;;) {
    const worst = misfit.reduce((best, value, i) => (Math.abs(value) > Math.abs(misfit[best]) ? i : best), 0);
    if (Math.abs(misfit[worst]) <= tolerance) break;
    const column = values.map((_, i) => kernel(worst, points[2 * i], points[2 * i + 1]));
    for (const earlier of columns)
      for (let i = 0, f = earlier[worst]; i < column.length; i++) column[i] -= f * earlier[i];
    if (column[worst] < 1e-14) break;
    const pivot = Math.sqrt(column[worst]);
    const share = misfit[worst] / pivot;
    for (let i = 0; i < column.length; i++) misfit[i] -= share * (column[i] /= pivot);
    centres.push(worst);
    columns.push(column);
    shares.push(share);
  }
  for (let k = centres.length - 1; k >= 0; k--) {
    for (let later = k + 1; later < centres.length; later++) shares[k] -= columns[k][centres[later]] * shares[later];
    shares[k] /= columns[k][centres[k]];
  }
  return (x, y) => {
    let sum = 0;
    for (let k = 0; k < centres.length; k++) sum += shares[k] * kernel(centres[k], x, y);
    return sum;
  };
}
