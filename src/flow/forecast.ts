/**
 * Guesses the next state from the last few. The weights are those that would best have given the newest state from
 * the ones before it. A shedding flow holds only a few frequencies, so this beats a polynomial by far.
 */
import { tune } from '../cloud/tune.ts';
import { kernels } from '../linear/addon.ts';
import { solveDense } from '../linear/dense.ts';

export const forecasting = tune({ depth: 8, ridge: 1 });

export class Forecast {
  /** The changes of the state over the last steps, newest first. */
  private readonly changes: Float64Array[];
  private readonly depth = forecasting.depth;
  /** Their weighted products with each other. */
  private readonly gram = new Float64Array((this.depth + 1) ** 2);
  /** How many of them are over steps of the present length. */
  private readonly known = new Float64Array(1);
  private readonly weights: Float64Array;
  private readonly vectors = kernels();

  /** The size of a change is √Σ weights × change². */
  constructor(weights: Float64Array) {
    this.weights = weights;
    this.changes = Array.from({ length: this.depth + 1 }, () => new Float64Array(weights.length));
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
    const { changes, gram, vectors } = this;
    const size = this.depth + 1;
    const change = changes.pop()!;
    changes.unshift(change);
    vectors.combine(change, [after, before], [1, -1]);
    this.known[0] = Math.min(this.known[0] + 1, size);
    gram.copyWithin(size + 1, 0);
    vectors
      .products(change, this.weights, changes.slice(0, this.known[0]))
      .forEach((product, k) => (gram[k] = gram[k * size] = product));
  }

  /** Puts the state that follows `state` in `guess`, if enough is known. `noise` is the size of the error in each state. */
  predict(state: Float64Array, guess: Float64Array, noise: number): boolean {
    const { gram } = this;
    const size = this.depth + 1;
    if (this.known[0] < 6) return false;
    const ridge = (forecasting.ridge * noise) ** 2 + 1e-14 * gram[0];
    const shares = solveDense(
      (i, j) => gram[(i + 1) * size + j + 1] + (i === j ? ridge : 0),
      gram.subarray(1, this.known[0]),
    );
    this.vectors.combine(guess, [state, ...this.changes.slice(0, shares.length)], [1, ...shares]);
    return true;
  }
}
