/** Fills a region with nodes: the boundary, layers along it, an advancing front, then repulsion. */
import { bounds, contains, distance, type Bounds, type Point } from '../geometry/outline.ts';
import { PointTree } from '../geometry/point-tree.ts';
import { boundaryNodes } from './boundary-nodes.ts';
import type { Cloud } from './cloud.ts';
import type { Mirror } from './mirror.ts';
import { randomNumbers } from './random.ts';
import { SHARP, smoothPieces, type Region } from './region.ts';
import type { Spacing } from './spacing.ts';
import { roughCount, TooManyNodes } from './census.ts';

/** The depths of the two rows along every boundary, in spacings. */
const [FIRST_ROW, SECOND_ROW] = [0.6, 1.35];
/** Further layers round a body go on while their spacing is within these shares of the one wanted. */
const [LAYERS, NARROWEST, WIDEST] = [40, 0.8, 1.25];
const SWEEPS = 25;
/** A seed changes the count of nodes on each loop by up to this share, so that it changes the layers too. */
const JITTER = 0.015;

/** A place for a node, and how far it must be from any other. */
interface Offer {
  at: Point;
  gap: number;
}

const isClosed = (row: Point[]): boolean => row.length > 2 && row[0] === row.at(-1);

/** The nodes so far, which refuse a new one that is too near them or outside the fluid. */
class Nodes {
  readonly tree: PointTree;
  readonly spacings: number[] = [];
  private readonly spacing: Spacing;
  private readonly most: number;
  private readonly rings: { points: Point[]; box: Bounds }[];
  private readonly found: number[] = [];

  constructor(rings: Point[][], spacing: Spacing, most: number) {
    this.rings = rings.map((points) => ({ points, box: bounds(points) }));
    this.tree = new PointTree(this.rings[0].box);
    this.spacing = spacing;
    this.most = most;
  }

  inFluid(x: number, y: number): boolean {
    return this.rings.every(({ points, box }, loop) => {
      const inside = x > box.x[0] && x < box.x[1] && y > box.y[0] && y < box.y[1] && contains(points, x, y);
      return inside === (loop === 0);
    });
  }

  add(x: number, y: number): void {
    this.tree.add(x, y);
    if (this.spacings.push(this.spacing(x, y)) > this.most) throw new TooManyNodes();
  }

  offer(x: number, y: number, gap: number): boolean {
    const fits = this.tree.within(x, y, gap, this.found, 1).length === 0 && this.inFluid(x, y);
    if (fits) this.add(x, y);
    return fits;
  }

  /** Where two rows meet, the first to be offered wins. So each offer goes beside its image, and both fare alike. */
  offerAll(rows: (Offer | null)[][], mirror: Mirror | null): Set<Offer> {
    const offers = rows.flat().filter((offer) => offer !== null);
    if (mirror) offers.sort((a, b) => mirror.rank(...a.at) - mirror.rank(...b.at));
    return new Set(offers.filter(({ at, gap }) => this.offer(...at, gap)));
  }

  /** Offers a node and its image. One that would crowd its image goes on the mirror's line. */
  offerPair(x: number, y: number, gap: number, mirror: Mirror): void {
    if (Math.abs(mirror.height(x, y)) < gap / 2) this.offer(...mirror.image(x, y, 0.5), gap);
    else if (this.offer(x, y, gap)) {
      const image = mirror.image(x, y);
      if (Math.abs(Math.log(this.spacing(...image) / this.spacings.at(-1)!)) < 0.1) this.offer(...image, gap);
    }
  }
}

/** The places of a row at which the next one may start, each with the gap that it needs. */
function nextRow(row: Point[], spacing: Spacing): (Offer | null)[] {
  const closed = isClosed(row);
  return row.slice(1).map((b, k) => {
    const a = row[k];
    const width = distance(a, b);
    const [before, after] = [row[k - 1] ?? (closed ? row.at(-2)! : a), row[k + 2] ?? (closed ? row[1] : b)];
    const span = distance(before, after);
    const [mx, my] = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    const h = spacing(mx, my);
    if (width <= NARROWEST * h || width >= WIDEST * h) return null;
    const depth = (h * h) / width;
    return {
      at: [mx + (depth * (before[1] - after[1])) / span, my + (depth * (after[0] - before[0])) / span],
      gap: 0.75 * Math.min(h, Math.hypot(depth, width / 2)),
    };
  });
}

/** The unbroken runs of the offers that were taken. A row that closes on itself ends with its first point. */
function runsOf(offers: (Offer | null)[], taken: Set<Offer>, closed: boolean): Point[][] {
  const runs: Point[][] = [[]];
  for (const offer of offers) {
    if (offer && taken.has(offer)) runs.at(-1)!.push(offer.at);
    else runs.push([]);
  }
  if (closed && runs.length === 1) runs[0].push(runs[0][0]);
  else if (closed) runs[0].unshift(...runs.pop()!);
  return runs;
}

/** Lays further rows between the nodes of `rows`, each as long as its spacing still suits the place. */
function addLayers(nodes: Nodes, spacing: Spacing, rows: Point[][], mirror: Mirror | null): void {
  for (let layer = 0; layer < LAYERS && rows.length; layer++) {
    const offers = rows.map((row) => nextRow(row, spacing));
    const taken = nodes.offerAll(offers, mirror);
    rows = rows.flatMap((row, k) => runsOf(offers[k], taken, isClosed(row))).filter((run) => run.length > 3);
  }
}

/** Every node from `first` on offers a ring of new ones, which then do the same. */
function advanceFront(nodes: Nodes, first: number, random: () => number, mirror: Mirror | null): void {
  const { coordinates } = nodes.tree;
  const RING = 12;
  for (let i = first; i < nodes.tree.size; i++) {
    const [x, y, h] = [coordinates[2 * i], coordinates[2 * i + 1], nodes.spacings[i]];
    const start = 2 * Math.PI * random();
    for (let k = 0; k < RING; k++) {
      const angle = start + (2 * Math.PI * k) / RING;
      const toX = x + h * Math.cos(angle);
      const toY = y + h * Math.sin(angle);
      if (mirror) nodes.offerPair(toX, toY, 0.87 * h, mirror);
      else nodes.offer(toX, toY, 0.87 * h);
    }
  }
}

/** Pushes apart the nodes from `first` on that are nearer than 1.2 spacings. */
function repel(positions: Float64Array, spacings: number[], first: number, spacing: Spacing): void {
  const count = spacings.length;
  const moves = new Float64Array(positions.length);
  let near: number[][] = [];
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    if (sweep % 13 === 0) {
      const tree = PointTree.of(positions);
      for (let i = first; sweep > 0 && i < count; i++) spacings[i] = spacing(positions[2 * i], positions[2 * i + 1]);
      near = spacings.map((h, i) => (i < first ? [] : tree.within(positions[2 * i], positions[2 * i + 1], 1.8 * h)));
    }
    for (let i = first; i < count; i++) {
      let mx = 0;
      let my = 0;
      for (let k = 0, list = near[i]; k < list.length; k++) {
        const j = list[k];
        const dx = positions[2 * i] - positions[2 * j];
        const dy = positions[2 * i + 1] - positions[2 * j + 1];
        const d = Math.sqrt(dx * dx + dy * dy);
        const overlap = 0.6 * (spacings[i] + spacings[j]) - d;
        if (j === i || overlap <= 0) continue;
        mx += (overlap * dx) / d;
        my += (overlap * dy) / d;
      }
      moves[2 * i] = 0.25 * mx;
      moves[2 * i + 1] = 0.25 * my;
    }
    for (let k = 2 * first; k < positions.length; k++) positions[k] += moves[k];
  }
}

/** Sorts nodes along a Z-order curve, so that neighbours in space are near each other in memory. */
function alongCurve(nodes: number[], positions: Float64Array, { x, y }: Bounds): number[] {
  const cells = 2 ** 20 / Math.max(x[1] - x[0], y[1] - y[0]);
  const keys = new Float64Array(positions.length / 2);
  for (const i of nodes) {
    const [column, row] = [(positions[2 * i] - x[0]) * cells, (positions[2 * i + 1] - y[0]) * cells];
    for (let bit = 19; bit >= 0; bit--) keys[i] = 4 * keys[i] + ((column >> bit) & 1) + 2 * ((row >> bit) & 1);
  }
  return nodes.sort((a, b) => keys[a] - keys[b]);
}

export interface ScatterOptions {
  seed: number;
  mostNodes: number;
  /** Singular points beside the region's own corners. */
  jumps: Point[];
  /** The spacing must be even about it. */
  mirror: Mirror | null;
}

export function scatterNodes(
  region: Region,
  spacing: Spacing,
  { seed, mostNodes, jumps, mirror }: ScatterOptions,
): Cloud {
  if (roughCount(region, spacing) > 1.5 * mostNodes) throw new TooManyNodes();
  const random = randomNumbers(seed);
  const loops = region.map((loop) => {
    const [density, phase] = [1 + JITTER * (2 * random() - 1), random()];
    return smoothPieces(loop).map((piece) => {
      const anchor = mirror && piece.closed ? mirror.crossing(piece) : 0;
      return {
        piece,
        nodes: boundaryNodes(piece, spacing, { density, anchor, phase: mirror ? Math.round(phase) / 2 : phase }),
      };
    });
  });
  const pieces = loops.flat();
  const boundary = pieces.flatMap(({ nodes }) => nodes);
  const rings = loops.map((loop) =>
    loop.flatMap(({ nodes }) =>
      nodes.filter((node, k) => k === 0 || distance(node.normal, nodes[k - 1].normal) > 1e-9).map(({ from }) => from),
    ),
  );
  const nodes = new Nodes(rings, spacing, mostNodes);
  for (const { at } of boundary) nodes.add(...at);

  const rowAt = (depth: number): Offer[][] =>
    pieces.map(({ nodes: wall }) =>
      wall.map(({ at, normal, length }) => {
        const [x, y] = [at[0] + depth * length * normal[0], at[1] + depth * length * normal[1]];
        return { at: [x, y], gap: 0.8 * FIRST_ROW * Math.min(length, spacing(x, y)) };
      }),
    );
  nodes.offerAll(rowAt(FIRST_ROW), mirror);
  const second = rowAt(SECOND_ROW);
  const taken = nodes.offerAll(second, mirror);
  const rows = pieces.flatMap(({ piece }, k) => (piece.tag < 0 ? runsOf(second[k], taken, piece.closed) : []));
  addLayers(nodes, spacing, rows, mirror);
  const fixed = nodes.tree.size;
  advanceFront(nodes, boundary.length, random, mirror);
  const loose = Float64Array.from(nodes.tree.coordinates);
  repel(loose, nodes.spacings, fixed, spacing);

  const all = nodes.spacings.map((_, i) => i);
  const interior = all.slice(boundary.length).filter((i) => i < fixed || nodes.inFluid(loose[2 * i], loose[2 * i + 1]));
  const order = [...all.slice(0, boundary.length), ...alongCurve(interior, loose, bounds(rings[0]))];
  const positions = new Float64Array(2 * order.length).map((_, k) => loose[2 * order[k >> 1] + (k & 1)]);
  const spacings = Float64Array.from(order, (i) => spacing(loose[2 * i], loose[2 * i + 1]));
  let nodesSoFar = 0;
  return {
    positions,
    spacing: spacings,
    grade: spacings.map((h, i) => {
      const [x, y] = [positions[2 * i], positions[2 * i + 1]];
      return Math.hypot(spacing(x + h, y) - spacing(x - h, y), spacing(x, y + h) - spacing(x, y - h)) / (2 * h);
    }),
    loopStarts: Int32Array.of(0, ...loops.map((loop) => (nodesSoFar += loop.flatMap((part) => part.nodes).length))),
    normals: Float64Array.from(boundary.flatMap(({ normal }) => normal)),
    lengths: Float64Array.from(boundary, ({ length }) => length),
    tags: Int32Array.from(pieces.flatMap(({ piece, nodes: wall }) => wall.map(() => piece.tag))),
    along: Float64Array.from(boundary, ({ along }) => along),
    corners: Float64Array.from(
      [...pieces.filter(({ piece }) => piece.turnAtStart < -SHARP).map(({ piece }) => piece.at(0)), ...jumps].flat(),
    ),
  };
}
