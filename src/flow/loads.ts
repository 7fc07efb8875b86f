/** The force and torque on one body, from the pressure in a band of nodes round it and from its wall vorticity. */
import { cornersOf, distanceTo, loopNodes } from '../cloud/cloud.ts';
import { contains, distance, type Point } from '../geometry/outline.ts';
import type { PointTree } from '../geometry/point-tree.ts';
import type { Triple } from '../structure/rigid.ts';
import { ControlVolume, fade, type WallMotion } from './control-volume.ts';
import type { Discretisation } from './discretisation.ts';
import type { Field } from './field.ts';
import { HeadFit } from './head.ts';

/** The band's depth in wall spacings, along a wall and round a sharp corner. */
const [DEPTH, CORNER_DEPTH] = [6, 9];
/** The control volume round a corner fades out between these, also in wall spacings. */
const [INNER, OUTER] = [2, 6];

/** A point well inside the loop of these nodes. */
function deepPoint({ layout: { positions, normals, lengths } }: Discretisation, wall: Int32Array): Point {
  const ring = Array.from(wall, (i): Point => [positions[2 * i], positions[2 * i + 1]]);
  const flat = Float64Array.from(ring.flat());
  let best = { depth: -1, at: ring[0] };
  for (const i of wall.filter((_, k) => k % Math.ceil(wall.length / 32) === 0)) {
    for (const depth of [0.01, 0.1, 0.5, 2, 8]) {
      const at: Point = [
        positions[2 * i] - depth * lengths[i] * normals[2 * i],
        positions[2 * i + 1] - depth * lengths[i] * normals[2 * i + 1],
      ];
      const clearance = Math.min(distanceTo(flat, ...at), depth * lengths[i]);
      if (clearance > best.depth && contains(ring, ...at)) best = { depth: clearance, at };
    }
  }
  return best.at;
}

export class Band {
  readonly wall: Int32Array;
  readonly fit: HeadFit;
  /** The rise of the pressure once round the body, as of the fit's last solve. It must be zero. */
  readonly jump: () => number;
  /** The fluid round the sharp corners, where pressure and shear are singular. */
  private readonly corners: ControlVolume;
  private readonly head: Float64Array;

  constructor(space: Discretisation, triangles: Uint32Array, tree: PointTree, loop: number) {
    const { positions, spacing } = space.layout;
    const wall = (this.wall = loopNodes(space.layout, loop));
    const near = [...wall].flatMap((i) => tree.within(positions[2 * i], positions[2 * i + 1], DEPTH * spacing[i]));
    const weights = new Float64Array(space.nodes);
    for (const { at, plainSpacing: h } of cornersOf(space.layout).filter((corner) => corner.loop === loop)) {
      for (const i of tree.within(...at, CORNER_DEPTH * h)) {
        near.push(i);
        const own = fade(distance(at, [positions[2 * i], positions[2 * i + 1]]), INNER * h, OUTER * h);
        weights[i] += own * (1 - weights[i]);
      }
    }
    const nodes = new Set([
      ...wall,
      ...Int32Array.from(near)
        .filter((i) => i >= space.kinds.length)
        .sort(),
    ]);
    this.fit = new HeadFit(space, triangles, Int32Array.from(nodes));
    this.jump = this.fit.jumpRound(deepPoint(space, wall));
    this.corners = new ControlVolume(triangles, weights, (i) => nodes.has(i));
    this.head = new Float64Array(space.nodes);
  }

  /** As of the fit's last solve. */
  load(field: Field, state: Float64Array, motion: WallMotion): Triple {
    const { wall, fit, head } = this;
    const { lengths, kinetic } = field;
    // The discrete normals do not quite sum to zero, so the pressure's free constant must go.
    let [mean, perimeter] = [0, 0];
    for (let k = 0; k < wall.length; k++) {
      mean += (fit.head[k] - kinetic[wall[k]]) * lengths[wall[k]];
      perimeter += lengths[wall[k]];
    }
    for (let k = 0; k < fit.nodes.length; k++) head[fit.nodes[k]] = fit.head[k] - mean / perimeter;
    return this.corners.load(wall, field, state, head, motion);
  }
}
