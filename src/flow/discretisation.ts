/** Which stencil, stabiliser and viscosity each node gets. */
import { distanceTo, type Cloud } from '../cloud/cloud.ts';
import { neighbourFinder } from '../cloud/neighbours.ts';
import { tune } from '../cloud/tune.ts';
import { PointTree } from '../geometry/point-tree.ts';
import { healthyOperators } from '../rbf/health.ts';
import type { Operators, Stencil } from '../rbf/operators.ts';
import type { EdgeKind, Problem } from './problem.ts';

export const scheme = tune({
  size: 48,
  power: 7,
  degree: 6,
  lowSize: 32,
  damping: 0.3,
  farDamping: 2,
  blur: 0.05,
  outletSize: 16,
  outletDegree: 3,
  compact: 12,
  reach: 4,
  coarse: 1.5,
  openRe: 5,
});

/** A cloud with what the physics asks of each of its nodes. It is all that a checkpoint needs to rebuild the rest. */
export interface Layout extends Cloud {
  /** 1 where high order is unstable. */
  lowOrder: Int32Array;
  /** The stabiliser is damping × |u − w| / h × the leave-one-out error of ω. */
  damping: Float64Array;
  /** The least viscosity, which keeps vortices from aliasing where the far wake is coarse. */
  blur: Float64Array;
  /** The displacement of each body at which the cloud was made. */
  restPoses: Float64Array;
}

/** The size of what the bodies shed, and the spacing that resolves it. */
export interface Eddies {
  size: number;
  spacing: number;
}

export interface Discretisation {
  layout: Layout;
  nodes: number;
  /** For each boundary node. */
  kinds: EdgeKind[];
  operators: Operators;
  /** Small second-order stencils, for the preconditioner. */
  compact: Operators;
  /** How many stencils were repaired, and the nodes whose stencils are still unhealthy. */
  repaired: number;
  sick: number[];
}

export class CrampedNode extends Error {
  readonly node: number;

  constructor(node: number) {
    super(`Node ${node} has no usable stencil.`);
    this.node = node;
  }
}

const boundaryKinds = ({ tags, loopStarts }: Cloud, { outer }: Problem): EdgeKind[] =>
  Array.from(tags, (tag, i) => (i < loopStarts[1] ? outer.kinds[tag] : 'wall'));

export function layOut(cloud: Cloud, problem: Problem, eddies: Eddies, restPoses: Float64Array): Layout {
  const { positions, spacing, grade, loopStarts, corners } = cloud;
  const open = PointTree.of(
    boundaryKinds(cloud, problem).flatMap((kind, i) => {
      const advective = kind === 'outlet' || (kind !== 'wall' && spacing[i] > scheme.openRe * problem.viscosity);
      return advective ? [positions[2 * i], positions[2 * i + 1]] : [];
    }),
  );
  const walls = positions.subarray(2 * loopStarts[1], 2 * loopStarts.at(-1)!);
  // Short waves run upstream and gain circulation where the spacing grows fast.
  const far = (i: number): boolean => grade[i] > 0.1 && spacing[i] > scheme.coarse * eddies.spacing;
  return {
    ...cloud,
    restPoses,
    lowOrder: Int32Array.from(spacing, (h, i) => {
      const [x, y, reach] = [positions[2 * i], positions[2 * i + 1], scheme.reach * h];
      return far(i) || distanceTo(corners, x, y) < reach || open.within(x, y, reach, [], 1).length ? 1 : 0;
    }),
    damping: spacing.map((_, i) => (far(i) ? scheme.farDamping : scheme.damping)),
    blur: spacing.map((h, i) => {
      if (walls.length === 0 || scheme.blur * h <= problem.viscosity) return 0;
      const away = distanceTo(walls, positions[2 * i], positions[2 * i + 1]) / eddies.size;
      return scheme.blur * h * Math.min(Math.max((away - 4) / 8, 0), 1);
    }),
  };
}

export function discretise(layout: Layout, problem: Problem): Discretisation {
  const { positions, lowOrder } = layout;
  const kinds = boundaryKinds(layout, problem);
  const find = neighbourFinder(layout);
  const stencil = (i: number, size: number, power: number, degree: number): Stencil => {
    const neighbours = find(i, size, kinds[i] === 'outlet' ? (j) => j >= kinds.length : undefined);
    if (neighbours.length < size) throw new CrampedNode(i);
    return { neighbours, power, degree };
  };
  const first = Array.from(lowOrder, (low, i) => {
    // One-sided high order is unstable where vortices leave, so an outlet node reads a few interior nodes.
    if (kinds[i] === 'outlet') return stencil(i, scheme.outletSize, 3, scheme.outletDegree);
    return low ? stencil(i, scheme.lowSize, 5, 4) : stencil(i, scheme.size, scheme.power, scheme.degree);
  });
  /** Two wider stencils, and then one of lower degree. */
  const repair = (i: number, { neighbours, power, degree }: Stencil, attempt: number): Stencil =>
    attempt % 3 < 2 || degree === 2
      ? stencil(i, neighbours.length + (degree > 2 ? 8 : 4), power, degree)
      : stencil(i, Math.max(12, neighbours.length - 24), Math.min(power, 5), degree - 1);
  const secondDerivatives = problem.bodies.some((body) => body.movesNodes);
  const main = healthyOperators(positions, first, kinds.length, repair, {
    secondDerivatives,
    double: problem.step === Infinity,
  });
  const small = main.operators.stencils.map((full, i) =>
    kinds[i] === 'outlet' ? full : { neighbours: full.neighbours.slice(0, scheme.compact), power: 3, degree: 2 },
  );
  const compact = healthyOperators(positions, small, kinds.length, repair, {
    secondDerivatives: true,
    double: false,
  });
  const broken = [...main.broken, ...compact.broken];
  if (broken.length) throw new CrampedNode(broken[0]);
  return {
    layout,
    nodes: first.length,
    kinds,
    operators: main.operators,
    compact: compact.operators,
    repaired: main.repaired,
    sick: main.sick,
  };
}
