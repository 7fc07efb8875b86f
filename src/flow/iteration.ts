/** Solves the system at one instant: Anderson acceleration of a lagged, approximate Newton step. */
import { tune } from '../cloud/tune.ts';
import { Anderson } from '../linear/anderson.ts';
import type { Equations } from './equations.ts';
import { Preconditioner } from './preconditioner.ts';

export const iterating = tune({
  psiWeight: 3,
  borderWeight: 1,
  tolerance: 1e-4,
  drop: 3e-4,
  waste: 20,
  creep: 0.03,
  steadyDrop: 1e-6,
});

export interface Outcome {
  converged: boolean;
  solves: number;
  /** The size of the first change, and of the last. */
  first: number;
  error: number;
}

export class Iteration {
  readonly preconditioner: Preconditioner;
  readonly scales: Float64Array;
  solves = 0;
  firsts = 0;
  private readonly equations: Equations;
  private readonly anderson: Anderson;
  private readonly change: Float64Array;

  constructor(equations: Equations, factors: number) {
    const { flowSize, size, space } = equations;
    this.equations = equations;
    this.preconditioner = new Preconditioner(equations, factors);
    this.change = new Float64Array(size);
    // A change is measured as a speed: ω h and ψ in the mean over the nodes, and the border's unknowns as they are.
    const mean = 1 / Math.sqrt(space.nodes);
    this.scales = this.change.map((_, k) =>
      k >= flowSize ? iterating.borderWeight : mean * (k % 2 ? space.layout.spacing[k >> 1] : iterating.psiWeight),
    );
    this.anderson = new Anderson(this.scales);
  }

  /** Improves `state` until its change is below `tolerance`, in at most `limit` solves. */
  converge(state: Float64Array, tolerance: number, limit: number): Outcome {
    const outcome = { converged: false, solves: 0, first: 0, error: 0 };
    this.anderson.restart();
    while (!outcome.converged && outcome.solves < limit && Number.isFinite(outcome.error)) {
      this.preconditioner.correct(state, this.change);
      outcome.error = this.anderson.advance(state, this.change);
      if (outcome.solves++ === 0) outcome.first = outcome.error;
      outcome.converged = outcome.error < tolerance;
    }
    this.firsts += outcome.first;
    this.solves += outcome.solves;
    return outcome;
  }

  /** The node at which `state` is furthest from its equations. */
  worstNode(state: Float64Array): number {
    const { spacing } = this.equations.space.layout;
    this.equations.flowResidual(state, this.change);
    const misfits = spacing.map((h, i) =>
      i < this.equations.space.kinds.length ? 0 : Math.abs(h * this.change[2 * i + 1]),
    );
    return misfits.reduce((worst, misfit, i) => (misfit > misfits[worst] ? i : worst), 0);
  }
}
