/** Geometric nested dissection: an order of elimination that keeps a sparse factor small. */

/** Node i is joined to neighbours[starts[i]] up to neighbours[starts[i + 1]]. */
export interface Graph {
  starts: Int32Array;
  neighbours: Int32Array;
}

const LEAF = 24;
const DIRECTIONS = [0, 1, 2, 3].map((k) => [Math.cos((k * Math.PI) / 4), Math.sin((k * Math.PI) / 4)]);
/** Cuts are tried between this many bins of equal population. */
const BINS = 16;

/** The graph of the links from[k]–to[k], each listed at both of its ends. */
export function undirected(nodes: number, from: ArrayLike<number>, to: ArrayLike<number>): Graph {
  const starts = new Int32Array(nodes + 1);
  for (let k = 0; k < from.length; k++) {
    starts[from[k] + 1]++;
    starts[to[k] + 1]++;
  }
  for (let i = 0; i < nodes; i++) starts[i + 1] += starts[i];
  const next = starts.slice();
  const neighbours = new Int32Array(2 * from.length);
  for (let k = 0; k < from.length; k++) {
    neighbours[next[from[k]]++] = to[k];
    neighbours[next[to[k]]++] = from[k];
  }
  return { starts, neighbours };
}

/** The nodes whose mark is from `low` up to `high`. It spares `filter`'s call for each node. */
function within(nodes: Int32Array, marks: Int8Array, low: number, high: number): Int32Array {
  const kept = new Int32Array(nodes.length);
  let count = 0;
  for (let n = 0; n < nodes.length; n++) if (marks[nodes[n]] >= low && marks[nodes[n]] < high) kept[count++] = nodes[n];
  return kept.subarray(0, count);
}

/** The nodes in order: both halves, then the smallest separator that a few straight cuts give. `halves` is where the first two end. */
export function dissect(
  positions: Float64Array,
  { starts, neighbours }: Graph,
): { order: Int32Array; halves: Int32Array } {
  const count = starts.length - 1;
  const order: number[] = [];
  const bin = new Int8Array(count).fill(-1);
  const reach = new Int8Array(count);

  /** Bins the sorted nodes, and finds for each the highest bin that it is joined to. */
  function measure(sorted: Int32Array): void {
    for (let k = 0; k < sorted.length; k++) bin[sorted[k]] = Math.floor((k * BINS) / sorted.length);
    for (let n = 0; n < sorted.length; n++) {
      const i = sorted[n];
      let highest = bin[i];
      for (let k = starts[i]; k < starts[i + 1]; k++) highest = Math.max(highest, bin[neighbours[k]]);
      reach[i] = highest;
    }
  }

  /** `lists` holds the same nodes sorted along each direction. A half may fall `leeway` bins short of the middle. */
  function split(lists: Int32Array[], leeway: number): number[] {
    const size = lists[0].length;
    let best = { cost: Infinity, direction: 0, cut: 0 };
    for (let direction = 0; size > LEAF && direction < lists.length; direction++) {
      measure(lists[direction]);
      const separators = new Int32Array(BINS);
      for (let n = 0, list = lists[direction]; n < size; n++) {
        for (let cut = bin[list[n]] + 1; cut <= reach[list[n]]; cut++) separators[cut]++;
      }
      for (let cut = BINS / 2 - leeway; cut <= BINS / 2 + leeway; cut++) {
        const before = Math.ceil((cut * size) / BINS);
        const cost = separators[cut] / Math.sqrt((before - separators[cut]) * (size - before));
        if (cost < best.cost) best = { cost, direction, cut };
      }
    }
    let [last, halves] = [lists[0], [] as Int32Array[][]];
    if (best.cost < Infinity) {
      const { direction, cut } = best;
      measure(lists[direction]);
      halves = [lists.map((list) => within(list, reach, 0, cut)), lists.map((list) => within(list, bin, cut, BINS))];
      last = lists[(direction + 2) % 4].filter((i) => bin[i] < cut && reach[i] >= cut);
    }
    for (const i of lists[0]) bin[i] = -1;
    const ends = halves.map((half) => {
      split(half, BINS / 4);
      return order.length;
    });
    for (const i of last) order.push(i);
    return ends;
  }

  const all = new Int32Array(count).map((_, i) => i);
  // The first cut is even, since a thread takes each half.
  const [first = 0, second = 0] = split(
    DIRECTIONS.map(([cos, sin]) => {
      const along = Float64Array.from(all, (i) => cos * positions[2 * i] + sin * positions[2 * i + 1]);
      return all.toSorted((a, b) => along[a] - along[b]);
    }),
    0,
  );
  return { order: Int32Array.from(order), halves: Int32Array.of(first, second) };
}

/** For each node, its place in `order`. */
export function ranks(order: Int32Array): Int32Array {
  const rank = new Int32Array(order.length);
  order.forEach((node, k) => (rank[node] = k));
  return rank;
}
