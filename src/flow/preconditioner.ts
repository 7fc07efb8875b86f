/** An approximate inverse of the Jacobian: an incomplete LU of the flow, bordered through a Schur complement. */
import { kernels } from '../linear/addon.ts';
import { addScaled, solveDense } from '../linear/dense.ts';
import type { Equations } from './equations.ts';
import { fillJacobian, jacobianPattern, type JacobianPattern } from './jacobian.ts';

/** The finite difference in each border unknown. It is large because single-precision weights add noise. */
const NUDGE = 1e-3;

/** All that the preconditioner is made from. It lags behind the flow, so a checkpoint must hold it. */
export type Linearisation = {
  blocks: Float32Array;
  rowScales: Float64Array;
  /** For each border unknown, the change of the whole state that keeps the flow's equations when it rises by 1. */
  responses: Float64Array;
  /** The change of the border's residual with each response, one after another. */
  schur: Float64Array;
  drop: Float64Array;
};

export class Preconditioner {
  readonly linearisation: Linearisation;
  /** The blocks in the factor. */
  fill = 0;
  private readonly equations: Equations;
  private readonly pattern: JacobianPattern;
  private readonly factor = kernels().factor();
  private readonly sweep: Float32Array;
  private readonly residual: Float64Array;
  private readonly trial: Float64Array;
  private readonly border: Float64Array;

  constructor(equations: Equations) {
    const { size, flowSize } = equations;
    this.equations = equations;
    this.pattern = jacobianPattern(equations.space);
    this.sweep = new Float32Array(flowSize);
    this.residual = new Float64Array(flowSize);
    this.trial = new Float64Array(size);
    this.border = new Float64Array(size - flowSize);
    this.linearisation = {
      blocks: new Float32Array(4 * this.pattern.columns.length),
      rowScales: new Float64Array(flowSize),
      responses: new Float64Array(this.border.length * size),
      schur: new Float64Array(this.border.length ** 2),
      drop: new Float64Array(1),
    };
  }

  /** Linearises about `state`, leaving entries below `drop` out of the factor. */
  renew(state: Float64Array, drop: number): void {
    const { equations, residual, trial, border } = this;
    const { blocks, rowScales, schur } = this.linearisation;
    const [flowBase, borderBase] = [residual.slice(), border.slice()];
    equations.borderResidual(state, borderBase);
    equations.flowResidual(state, flowBase);
    fillJacobian(equations, this.pattern, blocks, rowScales);
    this.linearisation.drop[0] = drop;
    this.factorise();
    border.forEach((_, k) => {
      const response = this.response(k).fill(0);
      response[equations.flowSize + k] = 1;
      // The second pass corrects the first for the stand-in's low order, which matters most at the walls.
      for (let pass = 0; pass < 1; pass++) {
        trial.set(state);
        addScaled(trial, NUDGE, response);
        equations.flowResidual(trial, residual);
        addScaled(residual, -1, flowBase);
        this.solveFlow(residual, trial.fill(0));
        addScaled(response, 1 / NUDGE, trial);
      }
      trial.set(state);
      addScaled(trial, NUDGE, response);
      equations.borderResidual(trial, border);
      border.forEach((value, row) => (schur[k * border.length + row] = (value - borderBase[row]) / NUDGE));
    });
  }

  /** Factorises the linearisation's blocks, as after they were restored. */
  factorise(): void {
    const { blocks, drop } = this.linearisation;
    this.fill = this.factor.factorise(this.pattern.starts, this.pattern.columns, blocks, drop[0]);
  }

  /** The approximate Newton step from `state`. */
  correct(state: Float64Array, change: Float64Array): void {
    const { equations, residual, trial, border } = this;
    const { schur } = this.linearisation;
    equations.flowResidual(state, residual);
    this.solveFlow(residual, change.fill(0, equations.flowSize));
    if (border.length === 0) return;
    for (let k = 0; k < trial.length; k++) trial[k] = state[k] + change[k];
    equations.borderResidual(trial, border);
    solveDense((row, k) => schur[k * border.length + row], border).forEach((share, k) =>
      addScaled(change, -share, this.response(k)),
    );
  }

  private response(k: number): Float64Array {
    const { size } = this.equations;
    return this.linearisation.responses.subarray(k * size, (k + 1) * size);
  }

  /** Puts −J⁻¹ residual in the flow's part of `change`. */
  private solveFlow(residual: Float64Array, change: Float64Array): void {
    const { sweep } = this;
    const { order } = this.pattern;
    const { rowScales } = this.linearisation;
    const { spacing } = this.equations.space.layout;
    for (let row = 0; row < order.length; row++) {
      sweep[2 * row] = rowScales[2 * row] * residual[2 * order[row]];
      sweep[2 * row + 1] = rowScales[2 * row + 1] * residual[2 * order[row] + 1];
    }
    this.factor.solve(sweep);
    for (let row = 0; row < order.length; row++) {
      const i = order[row];
      change[2 * i] = -sweep[2 * row] * spacing[i] * spacing[i];
      change[2 * i + 1] = -sweep[2 * row + 1];
    }
  }
}
