/** Each expert setting solves Kovasznay's flow, and does what it says. */
import { expect, test } from 'vitest';
import { smallCase } from '../support/small-case.ts';
import { advance, miss, runExample, simulate } from '../support/solver.ts';

const solve = (numerics: object) =>
  runExample('kovasznay-40', { accuracy: 'draft', numerics: { adapt: 'off', ...numerics } });
const errorWith = (numerics: object) => solve(numerics).read('psi_error');
const plain = errorWith({});

test('a higher order gives a smaller error', () => {
  const [first, third] = [1, 3].map((order) => errorWith({ order }));
  expect(first).toBeLessThan(0.1);
  expect(third).toBeLessThan(first / 3);
  expect(plain).toBeLessThan(third);
});

const settings = [
  { order: 7 },
  { power: 5 },
  { stencilSize: 64 },
  { wallVorticity: 'thom' },
  { wallVorticity: 'jensen' },
  { hyperviscosity: 0.1 },
  { kernel: 'gaussian' },
  { kernel: 'multiquadric' },
  { kernel: 'inverse-multiquadric', shape: 2 },
];

test.each(settings)('%j changes the solution and keeps it right', (numerics) => {
  const error = errorWith(numerics);
  expect(error).not.toBe(plain);
  // ψ spans 2.
  expect(error).toBeLessThan(4e-3);
});

test.each(settings)('%j steps a moving body', (numerics) => {
  const [drag, usual] = [numerics, {}].map(
    (own) => advance(simulate(smallCase(1), { numerics: { order: 5, ...own } }), 12).at(-1)![0],
  );
  expect(miss(drag, usual)).toBeLessThan(0.05);
});

test("Jensen's wall formula is nearer than Thom's", () => {
  expect(errorWith({ wallVorticity: 'jensen' })).toBeLessThan(errorWith({ wallVorticity: 'thom' }));
});

test('a shape parameter that is chosen by leave-one-out is stated', () => {
  expect(solve({ kernel: 'gaussian' }).simulation.notes).toContainEqual(expect.stringMatching(/shape parameter is \d/));
});

test.each([
  [{ power: 4 }, /power.*odd number/s],
  [{ stencilSize: 20 }, /too few nodes for order 5.*33 or more/s],
  [{ shape: 2 }, /no shape parameter/],
  [{ kernel: 'gaussian', power: 5 }, /only the polyharmonic/],
])('%j is refused', (numerics, message) => expect(() => solve(numerics)).toThrow(message));
