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

/** Orders the nodes in place, in lists that hold each part sorted along each direction. */
class Dissector {
  private readonly lists: Int32Array[];
  private readonly graph: Graph;
  private readonly bin: Int8Array;
  /** The highest bin that each node is joined to. */
  private readonly reach: Int8Array;
  private readonly separators = new Int32Array(BINS);
  private readonly spare: Int32Array;

  constructor(graph: Graph, lists: Int32Array[]) {
    this.graph = graph;
    this.lists = lists;
    this.bin = new Int8Array(lists[0].length).fill(-1);
    this.reach = this.bin.slice();
    this.spare = lists[0].slice();
  }

  /** Returns where the halves end. A half may fall `leeway` bins short of the middle. */
  split(from: number, to: number, leeway: number): [number, number] {
    const { lists, separators } = this;
    const size = to - from;
    let best = { cost: Infinity, direction: 0, cut: 0 };
    for (let direction = 0; size > LEAF && direction < lists.length; direction++) {
      this.measure(lists[direction], from, to);
      for (let cut = BINS / 2 - leeway; cut <= BINS / 2 + leeway; cut++) {
        const before = Math.ceil((cut * size) / BINS);
        const cost = separators[cut] / Math.sqrt((before - separators[cut]) * (size - before));
        if (cost < best.cost) best = { cost, direction, cut };
      }
    }
    if (best.cost === Infinity) {
      this.forget(from, to);
      return [from, from];
    }
    const { direction, cut } = best;
    this.measure(lists[direction], from, to);
    const middle = from + Math.ceil((cut * size) / BINS) - separators[cut];
    const end = to - separators[cut];
    for (const list of lists) this.part(list, cut, from, middle, end, to);
    lists[0].set(lists[(direction + 2) % 4].subarray(end, to), end);
    this.forget(from, to);
    this.split(from, middle, BINS / 4);
    this.split(middle, end, BINS / 4);
    return [middle, end];
  }

  /** Bins the nodes, and counts those that each cut would put in the separator. */
  private measure(sorted: Int32Array, from: number, to: number): void {
    const { bin, reach, separators } = this;
    const { starts, neighbours } = this.graph;
    for (let n = from; n < to; n++) bin[sorted[n]] = ((n - from) * BINS) / (to - from);
    for (let cut = 0; cut < BINS; cut++) separators[cut] = 0;
    for (let n = from; n < to; n++) {
      const i = sorted[n];
      let highest = bin[i];
      for (let k = starts[i], end = starts[i + 1]; k < end; k++) highest = Math.max(highest, bin[neighbours[k]]);
      reach[i] = highest;
      for (let cut = bin[i] + 1; cut <= highest; cut++) separators[cut]++;
    }
  }

  /** Moves the two halves and the separator to their places, each still sorted. */
  private part(list: Int32Array, cut: number, from: number, middle: number, end: number, to: number): void {
    const { bin, reach, spare } = this;
    for (let n = from, first = from; n < to; n++) {
      const i = list[n];
      spare[bin[i] >= cut ? middle++ : reach[i] < cut ? first++ : end++] = i;
    }
    for (let n = from; n < to; n++) list[n] = spare[n];
  }

  private forget(from: number, to: number): void {
    for (let n = from; n < to; n++) this.bin[this.lists[0][n]] = -1;
  }
}

/** The nodes in order: both halves, then the smallest separator that a few straight cuts give. `halves` is where the first two end. */
export function dissect(positions: Float64Array, graph: Graph): { order: Int32Array; halves: Int32Array } {
  const all = new Int32Array(graph.starts.length - 1).map((_, i) => i);
  const lists = DIRECTIONS.map(([cos, sin]) => {
    const along = new Float64Array(all.length).map((_, i) => cos * positions[2 * i] + sin * positions[2 * i + 1]);
    return all.toSorted((a, b) => along[a] - along[b]);
  });
  // The first cut is even, since a thread takes each half.
  const halves = Int32Array.from(new Dissector(graph, lists).split(0, all.length, 0));
  return { order: lists[0], halves };
}

/** For each node, its place in `order`. */
export function ranks(order: Int32Array): Int32Array {
  const rank = new Int32Array(order.length);
  order.forEach((node, k) => (rank[node] = k));
  return rank;
}
