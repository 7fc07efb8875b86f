/** RBF node motion. Each node takes a share of each body's move: all of it on that body, none on other boundaries. */
import type { Point, Pose } from '../geometry/outline.ts';
import { greedyFit } from '../rbf/interpolation.ts';
import { distanceTo, type Cloud } from './cloud.ts';

const MISFIT = 0.01;
/** The part of the way at each end over which the share levels off. */
const ROUNDING = 0.2;

/** Rises from 0 to 1 as t does, straight in the middle, with three continuous derivatives. */
function levelled(t: number): number {
  if (t > 0.5) return 1 - levelled(1 - t);
  const s = Math.max(t, 0) / ROUNDING;
  return (s < 1 ? ROUNDING * s ** 4 * (2.5 - 3 * s + s * s) : t - ROUNDING / 2) / (1 - ROUNDING);
}

/** The share of the move of one loop that each node takes. */
export function motionShares(cloud: Cloud, loop: number): Float64Array {
  const { positions, loopStarts, spacing } = cloud;
  const boundary = positions.subarray(0, 2 * loopStarts.at(-1)!);
  const outer = positions.subarray(0, 2 * loopStarts[1]);
  const own = (i: number): boolean => i >= loopStarts[loop] && i < loopStarts[loop + 1];
  let [room, size] = [Infinity, 0];
  for (let i = loopStarts[loop], first = 2 * i; i < loopStarts[loop + 1]; i++) {
    const [x, y] = [positions[2 * i], positions[2 * i + 1]];
    room = Math.min(room, distanceTo(outer, x, y));
    size = Math.max(size, Math.hypot(x - positions[first], y - positions[first + 1]));
  }
  const values = new Float64Array(boundary.length / 2).map((_, i) => (own(i) ? 1 : 0));
  const fit = greedyFit(boundary, values, Math.max(2 * room, 4 * size), MISFIT);
  return spacing.map((_, i) =>
    i < values.length ? values[i] : levelled((fit(positions[2 * i], positions[2 * i + 1]) - MISFIT) / (1 - 2 * MISFIT)),
  );
}

/**
 * Adds to `displacement` each node's share of a shift and of a turn about `centre`. Sharing out the angle, rather
 * than the chord, twists the cloud without squeezing it.
 */
export function addMove(
  displacement: Float64Array,
  positions: Float64Array,
  shares: Float64Array,
  centre: Point,
  move: Pose,
): void {
  for (let i = 0; i < shares.length; i++) {
    const share = shares[i];
    displacement[2 * i] += share * move.x;
    displacement[2 * i + 1] += share * move.y;
    if (share === 0 || move.angle === 0) continue;
    const rx = positions[2 * i] - centre[0];
    const ry = positions[2 * i + 1] - centre[1];
    const cos = Math.cos(share * move.angle) - 1;
    const sin = Math.sin(share * move.angle);
    displacement[2 * i] += cos * rx - sin * ry;
    displacement[2 * i + 1] += sin * rx + cos * ry;
  }
}
