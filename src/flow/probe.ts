/** Reads nodal values at a point that is fixed in space, while the nodes move past it. */
import type { Point } from '../geometry/outline.ts';
import { interpolationWeights } from '../rbf/interpolation.ts';
import type { Discretisation } from './discretisation.ts';

export interface Reading {
  /** Whether a body lies over the point, which then reads the nearest node on its wall. */
  covered: boolean;
  /** The value of field `offset` among the `stride` that `values` holds for each node. */
  of(values: Float64Array, stride?: number, offset?: number): number;
}

export function readAt({ layout, operators, kinds }: Discretisation, positions: Float64Array, [x, y]: Point): Reading {
  let [nearest, least] = [0, Infinity];
  for (let i = 0; 2 * i < positions.length; i++) {
    const squared = (positions[2 * i] - x) ** 2 + (positions[2 * i + 1] - y) ** 2;
    if (squared < least && kinds[i] !== 'outlet') [nearest, least] = [i, squared];
  }
  const covered = layout.tags[nearest] < 0 && Math.sqrt(least) > 0.8 * layout.spacing[nearest];
  const nodes = covered
    ? [nearest]
    : [
        ...new Set([
          nearest,
          ...operators.neighbours.subarray(operators.starts[nearest], operators.starts[nearest + 1]),
        ]),
      ];
  const weights = covered
    ? [1]
    : interpolationWeights(positions, nodes, x, y, Math.min(operators.stencils[nearest].degree, 5));
  return {
    covered,
    of: (values, stride = 1, offset = 0) =>
      nodes.reduce((sum, node, k) => sum + weights[k] * values[stride * node + offset], 0),
  };
}
