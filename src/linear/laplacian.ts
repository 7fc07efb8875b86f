/** A direct solver for weighted graph Laplacians, by sparse L D Lᵀ in double precision. */
import { dissect, ranks, undirected } from './dissection.ts';

/** Links from[k]–to[k], each with a positive weight. */
export interface Links {
  from: Int32Array;
  to: Int32Array;
  weights: Float64Array;
}

/** Solves Σⱼ wᵢⱼ (pᵢ − pⱼ) = bᵢ. Each connected part has one node at which p = 0. */
export class GraphLaplacian {
  private readonly order: Int32Array;
  /** The columns of L below its unit diagonal. */
  private readonly starts: Int32Array;
  private readonly rows: Int32Array;
  private readonly values: Float64Array;
  private readonly inversePivots: Float64Array;
  private readonly work: Float64Array;

  constructor(positions: Float64Array, { from, to, weights }: Links) {
    const n = positions.length / 2;
    this.order = dissect(positions, undirected(n, from, to));
    const rank = ranks(this.order);
    const earlier: [number, number][][] = Array.from({ length: n }, () => []);
    const diagonal = new Float64Array(n);
    weights.forEach((weight, k) => {
      const [a, b] = [rank[from[k]], rank[to[k]]];
      earlier[Math.max(a, b)].push([Math.min(a, b), weight]);
      diagonal[a] += weight;
      diagonal[b] += weight;
    });

    // Row i of L is nonzero on the paths that lead from its links up the elimination tree to i.
    const parent = new Int32Array(n).fill(-1);
    const seenBy = new Int32Array(n);
    const path = new Int32Array(n);
    const rowPattern = (i: number): Int32Array => {
      let length = 0;
      seenBy[i] = i;
      for (const [first] of earlier[i]) {
        for (let j = first; seenBy[j] !== i; j = parent[j]) {
          if (parent[j] < 0) parent[j] = i;
          seenBy[j] = i;
          path[length++] = j;
        }
      }
      return path.subarray(0, length);
    };
    const starts = (this.starts = new Int32Array(n + 1));
    for (let i = 0; i < n; i++) for (const j of rowPattern(i)) starts[j + 1]++;
    for (let i = 0; i < n; i++) starts[i + 1] += starts[i];

    const rows = (this.rows = new Int32Array(starts[n]));
    const values = (this.values = new Float64Array(starts[n]));
    const inversePivots = (this.inversePivots = new Float64Array(n));
    const row = (this.work = new Float64Array(n));
    const ends = starts.slice();
    for (let i = 0; i < n; i++) {
      for (const [j, weight] of earlier[i]) row[j] -= weight;
      let pivot = diagonal[i];
      for (const j of rowPattern(i).sort()) {
        const entry = row[j];
        row[j] = 0;
        for (let k = starts[j], end = ends[j]; k < end; k++) row[rows[k]] -= values[k] * entry;
        rows[ends[j]] = i;
        values[ends[j]++] = entry * inversePivots[j];
        pivot -= entry * entry * inversePivots[j];
      }
      inversePivots[i] = parent[i] < 0 ? 0 : 1 / pivot;
    }
  }

  /** Overwrites b, which must sum to zero, with p. */
  solve(b: Float64Array): void {
    const { order, starts, rows, values, inversePivots, work } = this;
    const n = order.length;
    for (let i = 0; i < n; i++) work[i] = b[order[i]];
    for (let j = 0; j < n; j++) {
      const known = work[j];
      for (let k = starts[j], end = starts[j + 1]; k < end; k++) work[rows[k]] -= values[k] * known;
    }
    for (let j = n - 1; j >= 0; j--) {
      let sum = work[j] * inversePivots[j];
      for (let k = starts[j], end = starts[j + 1]; k < end; k++) sum -= values[k] * work[rows[k]];
      b[order[j]] = work[j] = sum;
    }
  }
}
