/** RBF-FD operators: the weights of a polyharmonic spline with polynomials, on one stencil for each node. */
import { kernels } from '../linear/addon.ts';
import { LANES, type StencilKernel, type Weights } from '../linear/kernels.ts';

/** The spline is r^power, and polynomials up to `degree` are differentiated exactly. */
export interface Stencil {
  neighbours: number[];
  power: number;
  degree: number;
}

export interface OperatorOptions {
  /** Whether to add ∂xx and ∂xy, which moving nodes need. */
  secondDerivatives: boolean;
  /** Single-precision weights are twice as fast, and good to about 10⁻⁶. */
  double: boolean;
  threads: number;
}

export class Operators {
  readonly stencils: Stencil[];
  readonly count: 4 | 6;
  /** The numbers that `apply` gives for each node. */
  readonly stride: number;
  /** Padded with the node itself, whose difference is zero. */
  readonly starts: Int32Array;
  readonly neighbours: Int32Array;
  readonly weights: Weights;
  private readonly kernel: StencilKernel;

  /** Weights are copied from `earlier` for each node whose stencil is the very same object there. */
  constructor(
    positions: Float64Array,
    stencils: Stencil[],
    { secondDerivatives, double, threads }: OperatorOptions,
    earlier?: Operators,
  ) {
    this.stencils = stencils;
    this.count = secondDerivatives ? 6 : 4;
    this.stride = 2 * this.count;
    const starts = (this.starts = new Int32Array(stencils.length + 1));
    stencils.forEach(({ neighbours }, i) => (starts[i + 1] = starts[i] + LANES * Math.ceil(neighbours.length / LANES)));
    this.neighbours = new Int32Array(starts[stencils.length]);
    const recipes = new Int32Array(3 * stencils.length);
    stencils.forEach(({ neighbours, power, degree }, i) => {
      this.neighbours.fill(i, starts[i], starts[i + 1]).set(neighbours, starts[i]);
      recipes.set([neighbours.length, power, degree], 3 * i);
    });
    this.weights = new (double ? Float64Array : Float32Array)(this.count * this.neighbours.length);
    this.kernel = kernels().stencils(starts, this.neighbours);
    const fresh: number[] = [];
    stencils.forEach((stencil, i) => {
      if (stencil.neighbours.length === 0) return;
      if (stencil !== earlier?.stencils[i]) fresh.push(i);
      else
        this.weights.set(
          earlier.weights.subarray(this.count * earlier.starts[i], this.count * earlier.starts[i + 1]),
          this.count * starts[i],
        );
    });
    this.kernel.weigh(this.weights, positions, recipes, Int32Array.from(fresh), threads);
  }

  /** The sum of the sizes of the weights of operator m at node i. */
  weightSum(i: number, m: number): number {
    const width = this.starts[i + 1] - this.starts[i];
    let sum = 0;
    for (let at = this.count * this.starts[i] + m * width, end = at + width; at < end; at++)
      sum += Math.abs(this.weights[at]);
    return sum;
  }

  /** Room for what `apply` gives. */
  allocate(): Float64Array {
    return new Float64Array(this.stride * (this.starts.length - 1));
  }

  /** out[stride × i + 2 m + f] is operator m applied at node i to field f of the two interleaved in `pairs`. */
  apply(pairs: Float64Array, out: Float64Array, rows: Int32Array | null = null): void {
    this.kernel.gather(this.weights, pairs, rows, out);
  }

  /** The nodes whose values `apply` reads for these rows, in rising order. */
  support(rows: Int32Array): Int32Array {
    const read = new Set(rows);
    for (const i of rows) for (let k = this.starts[i]; k < this.starts[i + 1]; k++) read.add(this.neighbours[k]);
    return Int32Array.from(read).sort();
  }
}
