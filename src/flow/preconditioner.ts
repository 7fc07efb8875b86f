/**
 * Approximate inverses of the Jacobian: incomplete LUs of the flow, bordered through a Schur complement. A factor
 * suits a shedding flow for only a few steps, but suits it again one period later, so several are kept.
 */
import { tune } from '../cloud/tune.ts';
import { kernels } from '../linear/addon.ts';
import { addScaled, solveDense } from '../linear/dense.ts';
import type { FactorKernel } from '../linear/kernels.ts';
import type { Equations } from './equations.ts';
import { PSI_X, PSI_Y } from './field.ts';
import { COEFFICIENTS, fillJacobian, jacobianPattern, takeCoefficients, type JacobianPattern } from './jacobian.ts';

export const caching = tune({ passes: 1, kept: 12 });

/** The finite difference in each border unknown. It is large because single-precision weights add noise. */
const DIFFERENCE = 1e-3;
/** Flows are compared at every so-manyth node. */
const SAMPLING = 5;
/** What `Linearisation.facts` holds. */
const [RATE, DROP, LAST_USE] = [0, 1, 2];

/** All that a factor is made from. It lags behind the flow, so a checkpoint must hold it. */
type Linearisation = {
  coefficients: Float32Array;
  /** For each border unknown, the change of the whole state that keeps the flow's equations when it rises by 1. */
  responses: Float64Array;
  /** The change of the border's residual with each response, one after another. */
  schur: Float64Array;
  facts: Float64Array;
};

interface Factor {
  linearisation: Linearisation;
  lu: FactorKernel;
  rowScales: Float32Array;
}

export class Preconditioner {
  /** The blocks in the newest factor. */
  fill = 0;
  private readonly equations: Equations;
  private readonly most: number;
  private readonly factors: Factor[] = [];
  private current = 0;
  private readonly pattern: JacobianPattern;
  private readonly blocks: Float32Array;
  private readonly sweep: Float32Array;
  private readonly residual: Float64Array;
  private readonly trial: Float64Array;
  private readonly border: Float64Array;

  /** It keeps at most `most` factors. */
  constructor(equations: Equations, most: number) {
    const { size, flowSize } = equations;
    this.equations = equations;
    this.most = most;
    this.pattern = jacobianPattern(equations.space);
    this.blocks = new Float32Array(4 * this.pattern.columns.length);
    this.sweep = new Float32Array(flowSize);
    this.residual = new Float64Array(flowSize);
    this.trial = new Float64Array(size);
    this.border = new Float64Array(size - flowSize);
  }

  get count(): number {
    return this.factors.length;
  }

  /** Keeps this many factors, adding blank ones if need be. */
  resize(count: number): void {
    const { size, flowSize, space } = this.equations;
    this.factors.splice(count);
    while (this.factors.length < count) {
      this.factors.push({
        linearisation: {
          coefficients: new Float32Array(COEFFICIENTS * space.nodes),
          responses: new Float64Array(this.border.length * size),
          schur: new Float64Array(this.border.length ** 2),
          facts: new Float64Array(3),
        },
        lu: kernels().factor(),
        rowScales: new Float32Array(flowSize),
      });
    }
  }

  /** Every array that the factors are made from, by name. */
  arrays(): Record<string, Float64Array | Float32Array> {
    return Object.fromEntries(
      this.factors.flatMap(({ linearisation }, k) =>
        Object.entries(linearisation).map(([name, values]) => [`${name}${k}`, values]),
      ),
    );
  }

  /** Makes the factors again, after their arrays were filled. */
  restored(): void {
    for (const factor of this.factors) this.factorise(factor);
  }

  /** Takes up the factor whose flow is most like that at `state`. False if none was made for a step of this length. */
  choose(state: Float64Array): boolean {
    const { field, space, instant } = this.equations;
    const { spacing } = space.layout;
    const rows = (this.sampled ??= field.all.filter((i) => i % SAMPLING === 0));
    field.differentiate(state, rows);
    const misfits = this.factors.map(({ linearisation: { coefficients, facts } }) => {
      if (Math.abs(facts[RATE] / instant.rate - 1) > 0.2) return Infinity;
      let sum = 0;
      for (const i of rows) {
        const du =
          field.derivatives[field.stride * i + PSI_Y] - field.nodeVelocity[2 * i] - coefficients[COEFFICIENTS * i];
        const dv =
          -field.derivatives[field.stride * i + PSI_X] -
          field.nodeVelocity[2 * i + 1] -
          coefficients[COEFFICIENTS * i + 1];
        sum += (du * du + dv * dv) / (spacing[i] * spacing[i]);
      }
      return sum;
    });
    this.current = misfits.indexOf(Math.min(...misfits));
    if (!(misfits[this.current] < Infinity)) return false;
    this.factors[this.current].linearisation.facts[LAST_USE] = instant.time;
    return true;
  }

  private sampled: Int32Array | undefined;

  /** Makes a factor at `state`, leaving out entries below `drop`. It replaces the one unused for longest. */
  renew(state: Float64Array, drop: number): void {
    const { equations, residual, trial, border } = this;
    const uses = this.factors.map(({ linearisation }) => linearisation.facts[LAST_USE]);
    this.current = uses.length < this.most ? uses.length : uses.indexOf(Math.min(...uses));
    this.resize(Math.max(uses.length, this.current + 1));
    const { coefficients, schur, facts } = this.factors[this.current].linearisation;
    const [flowBase, borderBase] = [residual.slice(), border.slice()];
    equations.borderResidual(state, borderBase);
    equations.flowResidual(state, flowBase);
    takeCoefficients(equations.field, coefficients);
    facts.set([equations.instant.rate, drop, equations.instant.time]);
    this.factorise(this.factors[this.current]);
    const along = (response: Float64Array): Float64Array => {
      trial.set(state);
      addScaled(trial, DIFFERENCE, response);
      return trial;
    };
    border.forEach((_, k) => {
      const response = this.response(k).fill(0);
      response[equations.flowSize + k] = 1;
      for (let pass = 0; pass < caching.passes; pass++) {
        equations.flowResidual(along(response), residual);
        addScaled(residual, -1, flowBase);
        this.solveFlow(residual, trial.fill(0));
        addScaled(response, 1 / DIFFERENCE, trial);
      }
      equations.borderResidual(along(response), border);
      border.forEach((value, row) => (schur[k * border.length + row] = (value - borderBase[row]) / DIFFERENCE));
    });
  }

  /** The approximate Newton step from `state`. */
  correct(state: Float64Array, change: Float64Array): void {
    const { equations, residual, trial, border } = this;
    const { schur } = this.factors[this.current].linearisation;
    equations.flowResidual(state, residual);
    this.solveFlow(residual, change.fill(0, equations.flowSize));
    if (border.length === 0) return;
    for (let k = 0; k < trial.length; k++) trial[k] = state[k] + change[k];
    equations.borderResidual(trial, border);
    solveDense((row, k) => schur[k * border.length + row], border).forEach((share, k) =>
      addScaled(change, -share, this.response(k)),
    );
  }

  private factorise({ linearisation: { coefficients, facts }, lu, rowScales }: Factor): void {
    fillJacobian(this.equations, this.pattern, coefficients, facts[RATE], this.blocks, rowScales);
    this.fill = lu.factorise(this.pattern.starts, this.pattern.columns, this.blocks, facts[DROP]);
  }

  private response(k: number): Float64Array {
    const { size } = this.equations;
    return this.factors[this.current].linearisation.responses.subarray(k * size, (k + 1) * size);
  }

  /** Puts −J⁻¹ residual in the flow's part of `change`. */
  private solveFlow(residual: Float64Array, change: Float64Array): void {
    const { sweep } = this;
    const { order } = this.pattern;
    const { rowScales, lu } = this.factors[this.current];
    const { spacing } = this.equations.space.layout;
    for (let row = 0; row < order.length; row++) {
      sweep[2 * row] = rowScales[2 * row] * residual[2 * order[row]];
      sweep[2 * row + 1] = rowScales[2 * row + 1] * residual[2 * order[row] + 1];
    }
    lu.solve(sweep);
    for (let row = 0; row < order.length; row++) {
      const i = order[row];
      change[2 * i] = -sweep[2 * row] * spacing[i] * spacing[i];
      change[2 * i + 1] = -sweep[2 * row + 1];
    }
  }
}
