/** Anderson acceleration of the fixed-point iteration x ← x + change(x). */
import { addScaled, dot, solveDense } from './dense.ts';

/** Added to the unit diagonal of the normal equations, so that nearly parallel iterates do no harm. */
const RIDGE = 1e-11;

export class Anderson {
  private readonly scales: Float64Array;
  /** Each iterate's x + change, and its scaled change. Kept between solves, so that they allocate nothing. */
  private readonly images: Float64Array[] = [];
  private readonly errors: Float64Array[] = [];
  private gram: number[][] = [];

  /** The error of a change is the length of `scales` × change. */
  constructor(scales: Float64Array) {
    this.scales = scales;
  }

  restart(): void {
    this.gram = [];
  }

  /** Moves x to the mix of all images so far whose change is least, and returns that change's length. */
  advance(x: Float64Array, change: Float64Array): number {
    const { scales, images, errors, gram } = this;
    const m = gram.length;
    const image = (images[m] ??= new Float64Array(x.length));
    const error = (errors[m] ??= new Float64Array(x.length));
    for (let i = 0; i < x.length; i++) {
      image[i] = x[i] += change[i];
      error[i] = scales[i] * change[i];
    }
    gram.push(errors.slice(0, m + 1).map((other) => dot(error, other)));
    const product = (i: number, j: number): number => (i > j ? gram[i][j] : gram[j][i]);
    if (m === 0 || gram[m][m] === 0) return Math.sqrt(gram[m][m]);

    // The least |Σ αᵢ eᵢ| with Σ αᵢ = 1 has α ∝ G⁻¹ 1, and its square is 1 / Σ (G⁻¹ 1).
    const inverseLengths = gram.map((row, i) => 1 / Math.sqrt(row[i]));
    const mix = solveDense(
      (i, j) => product(i, j) * inverseLengths[i] * inverseLengths[j] + (i === j ? RIDGE : 0),
      inverseLengths,
    ).map((value, i) => value * inverseLengths[i]);
    const total = mix.reduce((sum, value) => sum + value);
    x.fill(0);
    mix.forEach((share, i) => addScaled(x, share / total, images[i]));
    return Math.sqrt(1 / total);
  }
}
