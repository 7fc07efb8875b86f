/** The hot loops. The addon and its TypeScript twin both offer exactly this. */

/** Stencils are padded to a multiple of this many neighbours. */
export const LANES = 8;

/**
 * The operators, in the order of their weights: ∂x, ∂y, ∇², leave-one-out (a node's value minus its neighbours'
 * interpolant), ∂xx and ∂xy. A set of weights holds the first four or all six.
 */
export const [DX, DY, LAPLACIAN, LEAVE_ONE_OUT, DXX, DXY] = [0, 1, 2, 3, 4, 5];

/** Node i's weights start at operators × starts[i], one operator after another. */
export type Weights = Float32Array | Float64Array;

/** Node i has the neighbours starts[i] to starts[i + 1], itself not among them. `rows` of null means every node. */
export interface StencilKernel {
  /** `recipes` holds three numbers for each node: how many of its neighbours to use, the spline's power, the degree. */
  weigh(weights: Weights, positions: Float64Array, recipes: Int32Array, rows: Int32Array | null, threads: number): void;
  /** out[2 (operators i + m) + f] = Σⱼ wᵢⱼ (fⱼ − fᵢ) for operator m and each of the two fields f in `pairs`. */
  gather(weights: Weights, pairs: Float64Array, rows: Int32Array | null, out: Float64Array): void;
}

/** An incomplete LU of a sparse matrix of 2 × 2 blocks, each stored row by row. */
export interface FactorKernel {
  /** Leaves out blocks with no entry above `drop`, so rows should be scaled to order 1. Returns the blocks kept. */
  factorise(starts: Int32Array, columns: Int32Array, blocks: Float32Array, drop: number): number;
  /** Overwrites b with the solution. */
  solve(b: Float32Array): void;
}

export interface Kernels {
  stencils(starts: Int32Array, neighbours: Int32Array): StencilKernel;
  factor(): FactorKernel;
}
