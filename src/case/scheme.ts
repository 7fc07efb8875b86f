/** The expert settings of a case, with their defaults. */
import type { Scheme } from '../flow/problem.ts';
import { accuracyLevels } from './accuracy.ts';
import type { InputError } from './errors.ts';
import type { Case } from './schema.ts';
import { keyError } from './wording.ts';

/** The neighbours that suit each degree of polynomial, from 2 on. */
const NEIGHBOURS = [12, 20, 32, 40, 48, 64, 80];

/** A stencil needs this many nodes more than its polynomial has terms. */
const SPARE_NODES = 5;

const termsOf = (degree: number): number => ((degree + 1) * (degree + 2)) / 2;

/** Single-precision weights serve down to this tolerance. */
const TIGHTEST = 1e-5;

/** The noise in a body's load goes with its size, but the load with the height of its wake. `slimness` is their ratio. */
export function schemeOf({ numerics = {}, time, accuracy }: Case, slimness = 1): Scheme {
  const { order, tolerance } = accuracyLevels[accuracy];
  const degree = (numerics.order ?? (time === 'steady' ? accuracyLevels.standard.order : order)) + 1;
  return {
    degree,
    power: numerics.power ?? Math.min(degree | 1, 7),
    size: numerics.stencilSize ? numerics.stencilSize - 1 : NEIGHBOURS[degree - 2],
    kernel: numerics.kernel ?? 'polyharmonic',
    shape: numerics.shape ?? null,
    hyperviscosity: numerics.hyperviscosity ?? null,
    wallVorticity: numerics.wallVorticity ?? 'penalty',
    tolerance: numerics.tolerance ?? (time === 'steady' ? 1e-9 : Math.max(slimness * tolerance, TIGHTEST)),
  };
}

export function* schemeProblems(given: Case): Generator<InputError> {
  const { degree, power, size, kernel, shape } = schemeOf(given);
  const problem = (key: string, fault: string, remedy: string) =>
    keyError('numerics', ['numerics', key], fault, remedy);
  if (power % 2 === 0 || power > 2 * degree + 1) {
    yield problem(
      'power',
      `is ${power}`,
      `At order ${degree - 1}, give an odd number from 3 to ${Math.min(2 * degree + 1, 11)}.`,
    );
  }
  if (size + 1 < termsOf(degree) + SPARE_NODES) {
    const remedy = `Give ${termsOf(degree) + SPARE_NODES} or more, or lower the order.`;
    yield problem('stencilSize', `is ${size + 1}, too few nodes for order ${degree - 1}`, remedy);
  }
  if (kernel === 'polyharmonic' && shape !== null) {
    yield problem(
      'shape',
      'is given, but a polyharmonic spline has no shape parameter',
      'Remove it, or choose another "kernel".',
    );
  }
  for (const key of kernel === 'polyharmonic' ? [] : (['power', 'hyperviscosity'] as const)) {
    if (given.numerics?.[key] !== undefined)
      yield problem(key, `is given, but suits only the polyharmonic kernel`, 'Remove it, or remove "kernel".');
  }
}
