/** The sparse L D Lᵀ of a weighted graph Laplacian, in double precision. */
import { dissect, ranks, undirected } from './dissection.ts';
import type { Network } from './kernels.ts';

/** Links from[k]–to[k] between places in `nodes`, each with a positive weight. */
export type Links = Pick<Network, 'nodes' | 'from' | 'to' | 'weights'>;

/** Factorises Σⱼ wᵢⱼ (pᵢ − pⱼ) = bᵢ. Each connected part has one node at which p = 0. */
export function factoriseNetwork(positions: Float64Array, links: Links): Network {
  const { nodes, from, to, weights } = links;
  const n = nodes.length;
  const own = new Float64Array(2 * n).map((_, k) => positions[2 * nodes[k >> 1] + (k & 1)]);
  const vectors = new Float64Array(2 * from.length).map(
    (_, k) => own[2 * to[k >> 1] + (k & 1)] - own[2 * from[k >> 1] + (k & 1)],
  );
  const rank = ranks(dissect(own, undirected(n, from, to)).order);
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
  const starts = new Int32Array(n + 1);
  for (let i = 0; i < n; i++) for (const j of rowPattern(i)) starts[j + 1]++;
  for (let i = 0; i < n; i++) starts[i + 1] += starts[i];

  const rows = new Int32Array(starts[n]);
  const values = new Float64Array(starts[n]);
  const inversePivots = new Float64Array(n);
  const row = new Float64Array(n);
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
  return { ...links, vectors, rank, starts, rows, values, inversePivots };
}
