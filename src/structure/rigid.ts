/** Rigid bodies. Their coordinates are the displacement from the starting pose: x, y and the angle in radians. */
import type { Point, Pose } from '../geometry/outline.ts';

export type Triple = [number, number, number];

/** m q̈ + c q̇ + k q = Q  in one coordinate. */
export interface Freedom {
  coordinate: 0 | 1 | 2;
  mass: number;
  damping: number;
  stiffness: number;
}

export interface RigidBody {
  /** At the starting pose. */
  pivot: Point;
  /** The centre of a circle, at the starting pose. A circle's nodes follow its centre, and its wall slides. */
  roundAbout: Point | null;
  freedoms: Freedom[];
  releaseAt: number;
  /** The prescribed coordinates and their rates. */
  path: (t: number) => { pose: Triple; rate: Triple };
  /** Whether its nodes ever move. */
  movesNodes: boolean;
}

/** `base` with the values of the free coordinates put in. */
export function withFree({ freedoms }: RigidBody, base: Triple, values: ArrayLike<number>): Triple {
  const all: Triple = [...base];
  freedoms.forEach(({ coordinate }, k) => (all[coordinate] = values[k]));
  return all;
}

/** The point that the nodes turn about, and the angle that they have turned through, at this displacement. */
export function nodePose({ pivot, roundAbout }: RigidBody, [x, y, angle]: Triple): Pose {
  if (!roundAbout) return { x: pivot[0] + x, y: pivot[1] + y, angle };
  const [rx, ry, cos, sin] = [roundAbout[0] - pivot[0], roundAbout[1] - pivot[1], Math.cos(angle), Math.sin(angle)];
  return { x: pivot[0] + x + cos * rx - sin * ry, y: pivot[1] + y + sin * rx + cos * ry, angle: 0 };
}
