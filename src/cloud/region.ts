/** The region that the fluid fills, cut into smooth pieces of boundary and the corners between them. */
import { arcLengths, type Edge, type Outline, type Point } from '../geometry/outline.ts';

/** A joint that turns by more than this many radians is a corner. */
export const SHARP = 0.42;

/** A closed boundary with the fluid on its left. Edges with different tags are never joined into one piece. */
export interface Loop {
  edges: Outline;
  tags: number[];
}

/** The outer loop, then one for each body. */
export type Region = Loop[];

/** A smooth stretch of boundary, addressed by the distance along it. */
export class Piece {
  readonly length: number;
  readonly tag: number;
  /** Whether it is a whole loop with no corner. */
  readonly closed: boolean;
  /** The turn at its start in radians: negative where the boundary juts into the fluid. */
  readonly turnAtStart: number;
  private readonly points: Edge;
  private readonly lengths: number[];

  constructor(points: Edge, tag: number, turnAtStart: number, closed: boolean) {
    this.points = points;
    this.lengths = arcLengths(points);
    this.length = this.lengths[points.length - 1];
    this.tag = tag;
    this.turnAtStart = turnAtStart;
    this.closed = closed;
  }

  at(s: number): Point {
    const { points, lengths, length } = this;
    const along = this.closed ? s - length * Math.floor(s / length) : Math.min(Math.max(s, 0), length);
    let [low, high] = [0, points.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (lengths[middle] <= along) low = middle;
      else high = middle;
    }
    const share = (along - lengths[low]) / (lengths[high] - lengths[low] || 1);
    const [a, b] = [points[low], points[high]];
    return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
  }

  /** The unit normal, into the fluid, of the chord between two distances. */
  normal(from: number, to: number): Point {
    const [a, b] = [this.at(from), this.at(to)];
    const chord = Math.hypot(b[0] - a[0], b[1] - a[1]);
    return [(a[1] - b[1]) / chord, (b[0] - a[0]) / chord];
  }
}

/** The angle from one direction to another, anticlockwise. */
export const angleBetween = (a: Point, b: Point): number =>
  Math.atan2(a[0] * b[1] - a[1] * b[0], a[0] * b[0] + a[1] * b[1]);

const direction = (a: Point, b: Point): Point => [b[0] - a[0], b[1] - a[1]];

export function smoothPieces({ edges, tags }: Loop): Piece[] {
  const turns = edges.map((edge, k) => {
    const before = edges.at(k - 1)!;
    return angleBetween(direction(before.at(-2)!, before.at(-1)!), direction(edge[0], edge[1]));
  });
  const join = (first: number, count: number): Edge => [
    edges[first][0],
    ...Array.from({ length: count }, (_, k) => edges[(first + k) % edges.length].slice(1)).flat(),
  ];
  const breaks = edges.map((_, k) => k).filter((k) => Math.abs(turns[k]) > SHARP || tags[k] !== tags.at(k - 1));
  if (breaks.length === 0) return [new Piece(join(0, edges.length), tags[0], 0, true)];
  return breaks.map((first, k) => {
    const next = breaks[k + 1] ?? breaks[0] + edges.length;
    // A cusp turns by half a circle to within rounding, and is taken to jut into the fluid.
    const turn = Math.abs(turns[first]) > Math.PI - 1e-3 ? -Math.PI : turns[first];
    return new Piece(join(first, next - first), tags[first], turn, false);
  });
}

/** Where along a→b it crosses c→d, from 0 to 1, or Infinity if it does not. Its own ends do not count. */
export function crossing(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  cx: number,
  cy: number,
  dx: number,
  dy: number,
): number {
  const determinant = (bx - ax) * (dy - cy) - (by - ay) * (dx - cx);
  const s = ((cx - ax) * (dy - cy) - (cy - ay) * (dx - cx)) / determinant;
  const t = ((cx - ax) * (by - ay) - (cy - ay) * (bx - ax)) / determinant;
  return s > 1e-6 && s < 1 - 1e-6 && t >= -1e-9 && t <= 1 + 1e-9 ? s : Infinity;
}
