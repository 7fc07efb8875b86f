/** The kernels of mesh motion, as functions of the distance over the radius. Points hold x, y and z of each. */

const square = (x: number): number => x * x;
const fourth = (x: number): number => square(x * x);

export const radialKernels = {
  C0: (x: number) => (x < 1 ? square(1 - x) : 0),
  C2: (x: number) => (x < 1 ? fourth(1 - x) * (4 * x + 1) : 0),
  C4: (x: number) => (x < 1 ? (fourth(1 - x) * square(1 - x) * (35 * x * x + 18 * x + 3)) / 3 : 0),
  C6: (x: number) => (x < 1 ? square(fourth(1 - x)) * (((32 * x + 25) * x + 8) * x + 1) : 0),
  Euclid: (x: number) => (x < 1 ? 1 - 1.5 * x + 0.5 * x * x * x : 0),
  // The sign does not change the interpolant, and makes its matrix positive.
  Multiquadric: (x: number) => -Math.sqrt(1 + x * x),
  InverseMulti: (x: number) => 1 / Math.sqrt(1 + x * x),
  TPS: (x: number) => (x > 0 ? x * x * Math.log(x) : 0),
  Gaussian: (x: number) => Math.exp(-x * x),
};

export type KernelName = keyof typeof radialKernels;

/** These are zero beyond their radius. */
export const compactKernels: KernelName[] = ['C0', 'C2', 'C4', 'C6', 'Euclid'];
/** These may have no interpolant without the linear term. */
export const conditionalKernels: KernelName[] = ['Multiquadric', 'TPS'];

export interface Radial {
  kernel: KernelName;
  radius: number;
  /** Whether to add γ₀ + γ·x, with which any shift or turn is exact. */
  linear: boolean;
}

export interface Interpolant {
  /** For each field of values at the sources, those at the targets. */
  interpolate(fields: Float64Array[], targets: Float64Array): Float64Array[];
  /** The kernels that the last call evaluated. */
  readonly cost: number;
}

export const gap = (a: Float64Array, i: number, b: Float64Array, j: number): number =>
  Math.sqrt(square(a[3 * i] - b[3 * j]) + square(a[3 * i + 1] - b[3 * j + 1]) + square(a[3 * i + 2] - b[3 * j + 2]));

export function pickPoints(points: Float64Array, chosen: ArrayLike<number>): Float64Array {
  const out = new Float64Array(3 * chosen.length);
  for (let k = 0; k < out.length; k++) out[k] = points[3 * chosen[Math.floor(k / 3)] + (k % 3)];
  return out;
}

/** Points of the plane, given by x and y of each. */
export const spatial = (points: Float64Array): Float64Array =>
  new Float64Array(1.5 * points.length).map((_, k) => (k % 3 < 2 ? points[2 * Math.floor(k / 3) + (k % 3)] : 0));
