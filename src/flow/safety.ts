/**
 * Viscosity that is added only where the cloud cannot carry the vorticity, so that wiggles there cannot grow:
 *   ν′ = min(GAIN h² |leave-one-out error of ω|, CAP h |u − w|),   used in place of ν where it is greater.
 * It is a residual viscosity with the indicator for its residual. A resolved flow gets none.
 */
import { tune } from '../cloud/tune.ts';
import { DERIVATIVES } from '../linear/kernels.ts';
import type { Equations } from './equations.ts';
import { OMEGA_ROUGHNESS, PSI_X, PSI_Y } from './field.ts';

const safety = tune({ gain: 5, cap: 0.2, fade: 0.9, spread: 12 });
const NEAREST = 8;

export class SafetyViscosity {
  /** At each node, and 0 where there is none. It follows from the steps before, and fades over a few. */
  readonly values: Float64Array;
  private readonly equations: Equations;
  private readonly work: [Float64Array, Float64Array];

  constructor(equations: Equations) {
    const blank = (): Float64Array => new Float64Array(equations.space.nodes);
    this.equations = equations;
    this.values = blank();
    this.work = [blank(), blank()];
  }

  /** Reads the state that was last linearised. `steps` is the time since the last call, in full steps. */
  update(steps: number): void {
    const { values } = this;
    const wanted = this.wanted();
    const memory = safety.fade ** steps;
    for (let i = 0; i < values.length; i++) {
      const value = Math.max(memory * values[i], wanted ? wanted[i] : 0);
      values[i] = value > this.equations.problem.viscosity ? value : 0;
    }
  }

  /** Gives the values to the field, for the next step. */
  apply(): void {
    this.equations.setViscosity(this.equations.problem.viscosity, this.values);
  }

  /** Spread over each node's neighbours and smoothed. Null if no node asks for more than it has. */
  private wanted(): Float64Array | null {
    const { space, field, problem } = this.equations;
    const { spacing, blur } = space.layout;
    const { starts, neighbours } = space.operators;
    const { derivatives: d, nodeVelocity } = field;
    let [from, to] = this.work;
    let asked = false;
    from.fill(0);
    for (let i = space.kinds.length; i < spacing.length; i++) {
      const [h, at] = [spacing[i], DERIVATIVES * i];
      const rough = safety.gain * h * h * Math.abs(d[at + OMEGA_ROUGHNESS]);
      if (rough <= problem.viscosity || rough <= blur[i]) continue;
      const speed = Math.hypot(d[at + PSI_Y] - nodeVelocity[2 * i], d[at + PSI_X] + nodeVelocity[2 * i + 1]);
      const value = Math.min(rough, safety.cap * h * speed);
      if (value <= problem.viscosity || value <= blur[i]) continue;
      asked = true;
      from[i] = Math.max(from[i], value);
      for (let k = starts[i]; k < starts[i] + safety.spread; k++)
        from[neighbours[k]] = Math.max(from[neighbours[k]], value);
    }
    if (!asked) return null;
    for (let pass = 0; pass < 2; pass++) {
      for (let i = 0; i < spacing.length; i++) {
        let sum = Math.max(from[i], problem.viscosity);
        for (let k = starts[i]; k < starts[i] + NEAREST; k++) sum += Math.max(from[neighbours[k]], problem.viscosity);
        to[i] = (sum / (NEAREST + 1)) * (1 - 1e-12);
      }
      [from, to] = [to, from];
    }
    return from;
  }
}
