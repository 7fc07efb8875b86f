/**
 * Guesses the next state from the last few. The weights are those that would best have given the newest state from
 * the ones before it. A shedding flow holds only a few frequencies, so this beats a polynomial by far.
 */
import { tune } from '../cloud/tune.ts';
import { addScaled, dot, solveDense } from '../linear/dense.ts';

export const forecasting = tune({ depth: 8, ridge: 1 });

export class Forecast {
  /** The changes of the state over the last steps, newest first. */
  private readonly changes: Float64Array[];
  private readonly depth = forecasting.depth;
  /** Their scaled products with each other. */
  private readonly gram = new Float64Array((this.depth + 1) ** 2);
  /** How many of them are over steps of the present length. */
  private readonly known = new Float64Array(1);
  private readonly scales: Float64Array;
  private readonly weighted: Float64Array;

  /** The size of a change is the length of `scales` × change. */
  constructor(scales: Float64Array) {
    this.scales = scales;
    this.weighted = scales.slice();
    this.changes = Array.from({ length: this.depth + 1 }, () => new Float64Array(scales.length));
  }

  /** Every array that it reads, by name. */
  arrays(): Record<string, Float64Array> {
    return {
      gram: this.gram,
      known: this.known,
      ...Object.fromEntries(this.changes.map((change, k) => [`change${k}`, change])),
    };
  }

  forget(): void {
    this.known[0] = 0;
  }

  record(before: Float64Array, after: Float64Array): void {
    const { changes, gram, scales, weighted } = this;
    const size = this.depth + 1;
    const change = changes.pop()!;
    changes.unshift(change);
    for (let i = 0; i < change.length; i++) {
      change[i] = after[i] - before[i];
      weighted[i] = change[i] * scales[i] * scales[i];
    }
    this.known[0] = Math.min(this.known[0] + 1, size);
    gram.copyWithin(size + 1, 0);
    for (let k = 0; k < this.known[0]; k++) gram[k] = gram[k * size] = dot(weighted, changes[k]);
  }

  /** Adds the next change to `state`, if enough is known. `noise` is the size of the error in each state. */
  predict(state: Float64Array, noise: number): boolean {
    const { gram } = this;
    const size = this.depth + 1;
    if (this.known[0] < 6) return false;
    const ridge = (forecasting.ridge * noise) ** 2 + 1e-14 * gram[0];
    const weights = solveDense(
      (i, j) => gram[(i + 1) * size + j + 1] + (i === j ? ridge : 0),
      gram.subarray(1, this.known[0]),
    );
    weights.forEach((weight, k) => addScaled(state, weight, this.changes[k]));
    return true;
  }
}
