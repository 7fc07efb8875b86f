/** The sparse L D Lᵀ of a symmetric matrix, in double precision and in the order of its rows. */

/** The columns of L below its unit diagonal, and 1 / D. */
export interface Ldl {
  starts: Int32Array;
  rows: Int32Array;
  values: Float64Array;
  inversePivots: Float64Array;
}

/**
 * `earlier` lists the column and the value of each row's entries left of the diagonal; repeats add up. If the matrix
 * is `floating`, each connected part is singular, and its last unknown is held at 0.
 */
export function factoriseSymmetric(earlier: [number, number][][], diagonal: Float64Array, floating: boolean): Ldl {
  const n = diagonal.length;
  // Row i of L is nonzero on the paths that lead from its entries up the elimination tree to i.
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
    for (const [j, value] of earlier[i]) row[j] += value;
    let pivot = diagonal[i];
    for (const j of rowPattern(i).sort()) {
      const entry = row[j];
      row[j] = 0;
      for (let k = starts[j], end = ends[j]; k < end; k++) row[rows[k]] -= values[k] * entry;
      rows[ends[j]] = i;
      values[ends[j]++] = entry * inversePivots[j];
      pivot -= entry * entry * inversePivots[j];
    }
    inversePivots[i] = floating && parent[i] < 0 ? 0 : 1 / pivot;
  }
  return { starts, rows, values, inversePivots };
}

/** Replaces x by A⁻¹ x. */
export function solveSymmetric({ starts, rows, values, inversePivots }: Ldl, x: Float64Array): void {
  for (let j = 0; j < x.length; j++) for (let k = starts[j]; k < starts[j + 1]; k++) x[rows[k]] -= values[k] * x[j];
  for (let j = x.length - 1; j >= 0; j--) {
    let sum = x[j] * inversePivots[j];
    for (let k = starts[j]; k < starts[j + 1]; k++) sum -= values[k] * x[rows[k]];
    x[j] = sum;
  }
}
