/** The sparse L D Lᵀ of a symmetric matrix, in double precision and in the order of its rows. */

/** The columns of L below its unit diagonal, and 1 / D. */
export interface Ldl {
  starts: Int32Array;
  rows: Int32Array;
  values: Float64Array;
  inversePivots: Float64Array;
}

/** The column and then the value of each of a row's entries left of the diagonal, in one list. Repeats add up. */
export type Earlier = number[];

/** Row i of L is nonzero on the paths that lead from its entries up the elimination tree to i. */
class Tree {
  readonly parent: Int32Array;
  /** Its end holds the columns last found, each before those above it in the tree. */
  readonly columns: Int32Array;
  private readonly seenBy: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size).fill(-1);
    this.columns = new Int32Array(size);
    this.seenBy = new Int32Array(size);
  }

  /** Returns where the columns of row i start. */
  climb(i: number, entries: Earlier): number {
    const { parent, columns, seenBy } = this;
    let top = columns.length;
    seenBy[i] = i;
    for (let k = 0; k < entries.length; k += 2) {
      let length = 0;
      for (let j = entries[k] | 0; seenBy[j] !== i; j = parent[j]) {
        if (parent[j] < 0) parent[j] = i;
        seenBy[j] = i;
        columns[length++] = j;
      }
      while (length > 0) columns[--top] = columns[--length];
    }
    return top;
  }
}

/** Clears `row` at the `columns` from `first` on, adds row i to the factor, and returns what that takes from its pivot. */
function eliminateRow(
  { starts, rows, values, inversePivots }: Ldl,
  ends: Int32Array,
  i: number,
  row: Float64Array,
  columns: Int32Array,
  first: number,
): number {
  let taken = 0;
  for (let n = first; n < columns.length; n++) {
    const j = columns[n];
    const entry = row[j];
    row[j] = 0;
    for (let k = starts[j], end = ends[j]; k < end; k++) row[rows[k]] -= values[k] * entry;
    rows[ends[j]] = i;
    values[ends[j]++] = entry * inversePivots[j];
    taken += entry * entry * inversePivots[j];
  }
  return taken;
}

/** If the matrix is `floating`, each connected part is singular, and its last unknown is held at 0. */
export function factoriseSymmetric(earlier: Earlier[], diagonal: Float64Array, floating: boolean): Ldl {
  const n = diagonal.length;
  const tree = new Tree(n);
  const starts = new Int32Array(n + 1);
  earlier.forEach((entries, i) => {
    for (let k = tree.climb(i, entries); k < n; k++) starts[tree.columns[k] + 1]++;
  });
  for (let i = 0; i < n; i++) starts[i + 1] += starts[i];

  const factor = {
    starts,
    rows: new Int32Array(starts[n]),
    values: new Float64Array(starts[n]),
    inversePivots: new Float64Array(n),
  };
  const [row, ends] = [new Float64Array(n), starts.slice()];
  earlier.forEach((entries, i) => {
    for (let k = 0; k < entries.length; k += 2) row[entries[k]] += entries[k + 1];
    const pivot = diagonal[i] - eliminateRow(factor, ends, i, row, tree.columns, tree.climb(i, entries));
    factor.inversePivots[i] = floating && tree.parent[i] < 0 ? 0 : 1 / pivot;
  });
  return factor;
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
