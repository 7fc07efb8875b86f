/** Joins the loose curves of a drawing end to end. */
import { distance, reverseOutline, type Edge, type Outline, type Point } from './outline.ts';

/** Edges in a row, which need not close. */
export type Curve = Edge[];

export interface Chains {
  closed: Outline[];
  open: Curve[];
  /** Places on the closed outlines where more than two curves meet, so that the way on was a choice. */
  forks: Point[];
}

interface Joint {
  at: Point;
  links: Set<Link>;
}

interface Link {
  curve: Curve;
  from: Joint;
  to: Joint;
}

export const curveEnds = (curve: Curve): [Point, Point] => [curve[0][0], curve.at(-1)!.at(-1)!];

/** Gives the same joint for ends within `tolerance` of one another. */
function jointFinder(tolerance: number): (at: Point) => Joint {
  const cells = new Map<string, Joint[]>();
  return (at) => {
    const key = (i: number, j: number) => `${Math.floor(at[0] / tolerance) + i} ${Math.floor(at[1] / tolerance) + j}`;
    const near = [-1, 0, 1].flatMap((i) => [-1, 0, 1].flatMap((j) => cells.get(key(i, j)) ?? []));
    const known = near.find((joint) => distance(joint.at, at) <= tolerance);
    if (known) return known;
    const joint = { at, links: new Set<Link>() };
    cells.set(key(0, 0), [...(cells.get(key(0, 0)) ?? []), joint]);
    return joint;
  };
}

const attach = (link: Link) => [link.from, link.to].forEach(({ links }) => links.add(link));
const detach = (link: Link) => [link.from, link.to].forEach(({ links }) => links.delete(link));

/** Takes away, and returns, the links that lead only to a loose end. */
function pruneLooseEnds(links: Link[]): Link[] {
  const loose: Link[] = [];
  const queue = links.flatMap(({ from, to }) => [from, to]);
  for (const joint of queue) {
    if (joint.links.size !== 1) continue;
    const [link] = joint.links;
    detach(link);
    loose.push(link);
    queue.push(link.from, link.to);
  }
  return loose;
}

/** Follows links from `start`, using them up, until it is back or can go no further. */
function walk(start: Joint): Curve {
  const curves: Curve[] = [];
  for (let joint = start; joint.links.size && (joint !== start || !curves.length);) {
    const [link] = joint.links;
    detach(link);
    curves.push(link.from === joint ? link.curve : reverseOutline(link.curve));
    joint = link.from === joint ? link.to : link.from;
  }
  return curves.flat();
}

/** Makes each edge end exactly where the next starts, and drops the points that this would fold back. */
const welded = (curve: Curve): Outline =>
  curve.map((edge, k) => {
    const [start, end] = [edge[0], curve[(k + 1) % curve.length][0]];
    const gap = distance(edge[edge.length - 1], end);
    return [start, ...edge.slice(1, -1).filter((point) => distance(point, end) > 2 * gap), end];
  });

/** Whether two curves are one, drawn twice in either direction. */
function isSameCurve(a: Curve, b: Curve, tolerance: number): boolean {
  const [first, second] = [a.flat(), b.flat()];
  const matches = (other: Point[]) => first.every((point, i) => distance(point, other[i]) <= tolerance);
  return first.length === second.length && (matches(second) || matches(second.reverse()));
}

/** Ends within `tolerance` are joined. Edges shorter than that, and curves drawn twice, are dropped. */
export function joinCurves(curves: Curve[], tolerance: number): Chains {
  const jointAt = jointFinder(tolerance);
  const seen = new Map<Joint, Curve[]>();
  const links: Link[] = [];
  for (const given of curves) {
    const isClosed = given.length > 0 && distance(...curveEnds(given)) <= tolerance;
    const curve = given.filter((edge) => edge.some((point) => distance(point, edge[0]) > tolerance / 1000));
    if (!curve.some((edge) => edge.some((point) => distance(point, curve[0][0]) > tolerance))) continue;
    const [from, to] = curveEnds(curve).map(jointAt);
    if (seen.get(from)?.some((other) => isSameCurve(curve, other, tolerance))) continue;
    for (const joint of [from, to]) seen.set(joint, [...(seen.get(joint) ?? []), curve]);
    // A curve that closes by itself has a joint of its own, so that nothing else is led into it.
    const own = { at: from.at, links: new Set<Link>() };
    links.push(isClosed || from === to ? { curve, from: own, to: own } : { curve, from, to });
  }
  const joining = links.filter(({ from, to }) => from !== to);
  links.forEach(attach);
  const loose = pruneLooseEnds(joining);
  const joints = new Set(joining.flatMap(({ from, to }) => [from, to]));
  const forks = [...joints].filter((joint) => joint.links.size > 2).map(({ at }) => at);
  const chains = links.flatMap((link) => (link.from.links.has(link) ? [walk(link.from)] : []));
  loose.forEach(attach);
  for (const joint of joints) if (joint.links.size % 2) chains.push(walk(joint));
  const closes = (chain: Curve) => distance(...curveEnds(chain)) <= 2 * tolerance;
  return { closed: chains.filter(closes).map(welded), open: chains.filter((chain) => !closes(chain)), forks };
}
