/** The pressure everywhere in the fluid. */
import { indices } from '../cloud/cloud.ts';
import { nodeAreas } from '../geometry/moments.ts';
import { dot } from '../linear/dense.ts';
import type { Discretisation } from './discretisation.ts';
import { HeadFit } from './head.ts';

const unitSum = (weights: Float64Array): Float64Array => {
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
};

export class Pressure {
  /** As of the last `solve`. Its mean is zero over the outlets or, where there are none, over the fluid. */
  readonly values: Float64Array;
  private readonly space: Discretisation;
  private readonly fit: HeadFit;
  private readonly gauge: Float64Array;

  constructor(space: Discretisation, triangles: Uint32Array) {
    const { layout, kinds, nodes } = space;
    this.space = space;
    this.fit = new HeadFit(space, triangles, indices(0, nodes));
    this.values = new Float64Array(nodes);

    this.gauge = unitSum(
      kinds.includes('outlet')
        ? layout.lengths.map((length, i) => (kinds[i] === 'outlet' ? length : 0))
        : nodeAreas(layout.positions, triangles),
    );
  }

  solve(headGradient: Float64Array, kinetic: Float64Array): Float64Array {
    const { values, fit } = this;
    fit.solve(headGradient);
    for (let i = 0; i < values.length; i++) values[i] = fit.head[i] - kinetic[i];
    const mean = dot(this.gauge, values);
    for (let i = 0; i < values.length; i++) values[i] -= mean;
    return values;
  }

  /** The mean over one outer edge. */
  meanOn(tag: number): number {
    const { lengths, tags, loopStarts } = this.space.layout;
    return dot(
      unitSum(lengths.slice(0, loopStarts[1]).map((length, i) => (tags[i] === tag ? length : 0))),
      this.values,
    );
  }
}
