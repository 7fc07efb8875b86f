/** The TypeScript twin of native/weights.cpp and native/gather.cpp. */
import { eliminate } from '../dense.ts';
import { DX, DXX, DXY, DY, LAPLACIAN, LEAVE_ONE_OUT, type StencilKernel, type Weights } from '../kernels.ts';

const SIDES = 6;

/** rᵐ for odd m ≥ 1, from r². */
function oddPower(squared: number, m: number): number {
  let value = Math.sqrt(squared);
  for (; m > 1; m -= 2) value *= squared;
  return value;
}

/**
 * Solves [A P; Pᵀ 0] [w; λ] = [Lφ; Lp] for φ = r^power at points (x, y) of order 1, the first at the origin.
 * Returns the weight of point k in operator m.
 */
function solveStencil(x: number[], y: number[], power: number, degree: number): (k: number, m: number) => number {
  const points = x.length;
  const size = points + ((degree + 1) * (degree + 2)) / 2;
  const stride = size + SIDES;
  const a = new Float64Array(size * stride);
  const side = (row: number, m: number): number => row * stride + size + m;
  for (let k = 0; k < points; k++) {
    for (let j = 0; j < k; j++) {
      a[k * stride + j] = a[j * stride + k] = oddPower((x[k] - x[j]) ** 2 + (y[k] - y[j]) ** 2, power);
    }
    const one = k * stride + points;
    a[one] = 1;
    for (let d = 1, at = one + 1; d <= degree; at += ++d) {
      for (let b = 0; b < d; b++) a[at + b] = a[at - d + b] * x[k];
      a[at + d] = a[at - 1] * y[k];
    }
    for (let m = points; m < size; m++) a[m * stride + k] = a[k * stride + m];
    if (k === 0) continue;
    const squared = x[k] ** 2 + y[k] ** 2;
    const first = power * oddPower(squared, power - 2);
    const second = ((power - 2) * first) / squared;
    a[side(k, DX)] = -first * x[k];
    a[side(k, DY)] = -first * y[k];
    a[side(k, LAPLACIAN)] = power * first;
    a[side(k, DXX)] = first + second * x[k] ** 2;
    a[side(k, DXY)] = second * x[k] * y[k];
  }
  a[side(0, LEAVE_ONE_OUT)] = a[side(points + 1, DX)] = a[side(points + 2, DY)] = a[side(points + 4, DXY)] = 1;
  a[side(points + 3, LAPLACIAN)] = a[side(points + 5, LAPLACIAN)] = a[side(points + 3, DXX)] = 2;
  eliminate(a, size, SIDES);
  return (k, m) => a[side(k, m)];
}

export class TwinStencils implements StencilKernel {
  private readonly starts: Int32Array;
  private readonly neighbours: Int32Array;
  private readonly all: Int32Array;

  constructor(starts: Int32Array, neighbours: Int32Array) {
    this.starts = starts;
    this.neighbours = neighbours;
    this.all = new Int32Array(starts.length - 1).map((_, i) => i);
  }

  weigh(weights: Weights, positions: Float64Array, recipes: Int32Array, rows: Int32Array | null): void {
    const { starts, neighbours } = this;
    const operators = weights.length / neighbours.length;
    for (const i of rows ?? this.all) {
      const [used, power, degree] = recipes.subarray(3 * i);
      const nodes = [i, ...neighbours.subarray(starts[i], starts[i] + used)];
      const offsets = [0, 1].map((axis) => nodes.map((j) => positions[2 * j + axis] - positions[2 * i + axis]));
      const scale = Math.max(...offsets.flat().map(Math.abs));
      const [x, y] = offsets.map((values) => values.map((value) => value / scale));
      const weight = solveStencil(x, y, power, degree);
      for (let m = 0, at = operators * starts[i]; m < operators; m++) {
        const divisor = m <= DY ? scale : m === LEAVE_ONE_OUT ? weight(0, m) : scale * scale;
        for (let k = 0; k < starts[i + 1] - starts[i]; k++) weights[at++] = k < used ? weight(k + 1, m) / divisor : 0;
      }
    }
  }

  gather(weights: Weights, pairs: Float64Array, rows: Int32Array | null, out: Float64Array): void {
    const { starts, neighbours } = this;
    const operators = weights.length / neighbours.length;
    for (const i of rows ?? this.all) {
      const width = starts[i + 1] - starts[i];
      for (let m = 0; m < operators; m += 2) {
        let [a0, b0, a1, b1] = [0, 0, 0, 0];
        for (let k = starts[i], at = operators * k + m * width; k < starts[i + 1]; k++, at++) {
          const a = pairs[2 * neighbours[k]] - pairs[2 * i];
          const b = pairs[2 * neighbours[k] + 1] - pairs[2 * i + 1];
          a0 += weights[at] * a;
          b0 += weights[at] * b;
          a1 += weights[at + width] * a;
          b1 += weights[at + width] * b;
        }
        const at = 2 * (operators * i + m);
        out[at] = a0;
        out[at + 1] = b0;
        out[at + 2] = a1;
        out[at + 3] = b1;
      }
    }
  }
}
