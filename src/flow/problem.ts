/**
 * What the solver is asked, in units in which the density is 1 and lengths and speeds are of order 1.
 * u = ∂ψ/∂y, v = −∂ψ/∂x and ∇²ψ = −ω; normals point into the fluid.
 */
import type { Point } from '../geometry/outline.ts';
import type { RigidBody } from '../structure/rigid.ts';

/**
 * What an outer edge holds. `wall` and `inflow`: ψ and the velocity along it. `vorticity`: ψ and ω, as on a slip
 * side. `outlet`: the velocity along it, and ∂ω/∂n = 0.
 */
export type EdgeKind = 'wall' | 'inflow' | 'vorticity' | 'outlet';

export interface EdgeValues {
  psi: number;
  u: number;
  v: number;
  omega: number;
}

/** A place on an outer edge: `along` runs from 0 to 1, and `normal` points into the fluid. */
export interface EdgePlace {
  tag: number;
  at: Point;
  along: number;
  normal: Point;
}

/** Edges between two outlets, whose ψ has an unknown constant. The mean pressure on both outlets is the same. */
export interface Island {
  tags: number[];
  outletBefore: number;
  outletAfter: number;
}

export interface OuterFlow {
  /** By tag. */
  kinds: EdgeKind[];
  islands: Island[];
  at(t: number): (place: EdgePlace) => EdgeValues;
}

/** A brief force on the fluid:  f = force × sin²(π (t − start) / duration) × exp(−|x − at|² / radius²). */
export interface Push {
  at: Point;
  force: Point;
  radius: number;
  start: number;
  duration: number;
}

export interface Problem {
  viscosity: number;
  /** Infinity for a steady flow. */
  step: number;
  outer: OuterFlow;
  bodies: RigidBody[];
  pushes: Push[];
  /** ψ and ω at t = 0, where the fluid does not start at rest. */
  initial: ((x: number, y: number) => Point) | null;
}
