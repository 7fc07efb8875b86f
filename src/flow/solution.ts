/** What is kept of a solved instant, and the ways in which solving one can fail. */
import type { Equations, Evolving } from './equations.ts';

/** The rest of what results are made from, beside the evolving quantities. */
export type Derived = {
  velocity: Float64Array;
  headGradient: Float64Array;
  kinetic: Float64Array;
  loads: Float64Array;
};

export interface Solution extends Evolving, Derived {
  time: number;
}

/** `node` is where the trouble is. */
export class SolverFailure extends Error {
  readonly reason: 'diverged' | 'squeezed';
  readonly node: number;

  constructor(reason: 'diverged' | 'squeezed', node: number) {
    super(`The solver ${reason} at node ${node}.`);
    this.reason = reason;
    this.node = node;
  }
}

/** Below this share of their length at rest, the gaps between moved nodes are too distorted to trust. */
export const TIGHTEST = 0.15;

export function blankDerived({ field, loads }: Equations): Derived {
  const like = ({ length }: Float64Array): Float64Array => new Float64Array(length);
  return {
    velocity: like(field.velocity),
    headGradient: like(field.headGradient),
    kinetic: like(field.kinetic),
    loads: like(loads),
  };
}

/** Brings the whole field up to date with a solved state. */
export function complete(equations: Equations, state: Float64Array): void {
  equations.borderResidual(state, new Float64Array(equations.size - equations.flowSize), null);
}

/** Copies what `complete` found. */
export function keep({ field, loads }: Equations, level: Evolving, derived: Derived): void {
  level.covariant.set(field.covariant);
  if (level.displacement.length) level.displacement.set(field.mapping.displacement);
  derived.velocity.set(field.velocity);
  derived.headGradient.set(field.headGradient);
  derived.kinetic.set(field.kinetic);
  derived.loads.set(loads);
}
