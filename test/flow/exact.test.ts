/** The examples that are quick enough, held to their own references, and other flows with known answers. */
import { expect, test } from 'vitest';
import { loadReference } from '../../src/validation/reference.ts';
import { runToEnd, runTrial } from '../../src/validation/trial.ts';
import { exampleIds, loadExample } from '../../src/runs/examples.ts';
import { smallCase } from '../support/small-case.ts';
import { advance, miss, runExample, simulate } from '../support/solver.ts';

test.each([
  ['free-stream', 0],
  ['poiseuille', 0],
  ['circular-couette', 0],
  ['kovasznay-40', 1],
  ['taylor-green', 2],
  ['dfg-2d1', 0],
  ['stokes-oscillating-cylinder', 0],
])('%s meets its reference', (id, trial) => {
  const { checks, failure } = runTrial({ id, trial, accuracy: 'standard', seed: 1, verify: false });
  expect([failure, checks.filter(({ passed }) => !passed)]).toEqual([null, []]);
});

test('every example has a reference, and sets no spacing or step', () => {
  for (const id of exampleIds()) {
    expect(loadReference(id).trials.length).toBeGreaterThan(0);
    expect(JSON.stringify(loadExample(id))).not.toMatch(/"(numerics|refinements|step)"/);
  }
});

test('the channel cylinder sheds at about the published frequency', () => {
  const { read } = runExample('dfg-2d2', { accuracy: 'draft', 'time.end': 5 });
  expect(miss(0.1 * read('cylinder_cl_frequency'), 0.3018)).toBeLessThan(0.04);
  expect(miss(read('cylinder_cd_max'), 3.2274)).toBeLessThan(0.05);
});

test('energy, circulation and momentum balance round a moving body', () => {
  const { energy, circulation, bodies } = runToEnd({ ...smallCase(5), accuracy: 'standard' }).run.frame.balance!;
  expect(miss(energy.growth + energy.dissipation, energy.supply)).toBeLessThan(0.03);
  expect(Math.abs(circulation.inside - circulation.round)).toBeLessThan(0.01 * circulation.magnitude);
  expect(miss(bodies[0].controlVolume[0], bodies[0].surface[0])).toBeLessThan(0.03);
});

test('a steady body on a spring rests where the spring holds its drag', () => {
  const motion = { type: 'springs', mass: 1, x: { stiffness: 8 } };
  const [[, , , fx, , , x]] = advance(simulate(smallCase(1), { time: 'steady', 'bodies.0.motion': motion }), 1);
  expect(x).toBeGreaterThan(0.1);
  expect(8 * x).toBeCloseTo(fx, 4);
});

test('a very light body on a spring stays stable', () => {
  const signals = advance(
    simulate(smallCase(1), { 'bodies.0.motion.mass': 0.01, 'bodies.0.motion.y.frequency': 2 }),
    80,
  );
  expect(Math.max(...signals.slice(40).map((step) => Math.abs(step[7])))).toBeLessThan(0.1);
});

test('a body is held until its release', () => {
  const simulation = simulate(smallCase(1), { 'bodies.0.motion.releaseAt': 2 });
  const steps = Array.from({ length: 24 }, () => ({ y: advance(simulation, 1)[0][7], time: simulation.time }));
  expect(steps.at(-1)!.time).toBeGreaterThan(2.5);
  expect(steps.map(({ y }) => Math.abs(y) > 1e-9)).toEqual(steps.map(({ time }) => time > 2));
});

test('a stream between two like outlets splits evenly', () => {
  const [wall, outlet] = [{ type: 'wall' }, { type: 'outlet' }];
  const points = [
    [-3, 0],
    [-0.5, 0],
    [-0.5, -1],
    [0.5, -1],
    [0.5, 0],
    [3, 0],
    [3, 1],
    [-3, 1],
  ];
  const sides = [wall, wall, { type: 'inlet', speed: 1, profile: 'parabolic' }, wall, wall, outlet, wall, outlet];
  const probes = [
    { name: 'left', at: [-2.3, 0.5] },
    { name: 'right', at: [2.3, 0.5] },
  ];
  const domain = { shape: { type: 'polygon', points }, sides };
  const { summary } = runToEnd({
    fluid: { kinematicViscosity: 0.2 },
    domain,
    probes,
    time: 'steady',
    accuracy: 'draft',
  }).run;
  expect(miss(summary.probes.left.u.mean, -0.75)).toBeLessThan(0.01);
  expect(miss(summary.probes.right.u.mean, 0.75)).toBeLessThan(0.01);
});
