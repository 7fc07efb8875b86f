import { expect, test } from 'vitest';
import { InputError, RunError } from '../../src/case/errors.ts';
import type { ResolvedCase } from '../../src/case/schema.ts';
import type { Library } from '../../src/library/library.ts';
import { RunWriter } from '../../src/library/writer.ts';
import { recordRun } from '../../src/runs/recording.ts';
import { oscillator, oscillatorCase, type Script } from '../support/oscillator.ts';
import { contents, scratchLibrary } from '../support/scratch.ts';

const everyStep = { commit: 0, checkpoint: Infinity };

async function record(writer: RunWriter, script?: Script) {
  await recordRun(writer, { start: oscillator(script), intervals: everyStep });
  return contents(writer.library, writer.run);
}
const start = (library: Library, time: ResolvedCase['time'], script?: Script) =>
  record(RunWriter.create(library, oscillatorCase(time, 20)), script);
const resume = (library: Library, time?: ResolvedCase['time']) =>
  record(RunWriter.reopen(library, 1, time && oscillatorCase(time)));

const at = (when: number, act: NonNullable<Script['beforeStep']>): Script => ({
  beforeStep: (step, simulation) => step === when && act(step, simulation),
});
const throwing = (error: Error) => () => {
  throw error;
};
const complaint = { cause: 'It diverged.', remedy: 'Refine it.' };

test('frames come after the first step, twelve to a period, and at the end', async () => {
  const library = scratchLibrary();
  const { list, steps, time, fields, notes, status } = await start(library, { end: 2.03 });
  expect([status, notes]).toEqual(['done', ['A note.']]);
  expect(time).toBeGreaterThan(2.0299);
  expect(time).toBeLessThan(2.04);
  expect([list.steps[0], list.steps.at(-1), list.steps.length]).toEqual([1, steps, 26]);
  expect([...new Set(fields.map(({ mesh }) => mesh))]).toEqual([0, 1]);
  expect([0, 1].map((id) => library.mesh(1, id).positions[2])).toEqual([1, 2]);
});

test.each([1, 7, 8, 51])('a run paused at step %i and resumed equals the unbroken one', async (step) => {
  const library = scratchLibrary();
  const paused = await start(
    library,
    { end: 1 },
    at(step, () => library.askToHalt(1, 'paused')),
  );
  expect(paused).toMatchObject({ status: 'paused', steps: step });
  expect(paused.list.steps.at(-1)).toBe(step);
  expect(await resume(library)).toEqual(await start(library, { end: 1 }));
});

test('an extended run equals one that was that long from the start', async () => {
  const library = scratchLibrary();
  await start(library, { end: 0.33 });
  expect(await resume(library, { end: 1 })).toEqual(await start(library, { end: 1 }));
});

test('a warning given before a pause outlasts it', async () => {
  const library = scratchLibrary();
  await start(
    library,
    { end: 0.2 },
    at(3, (_, { warnings }) => warnings.push('Doubtful.')),
  );
  expect((await resume(library, { end: 0.4 })).warnings).toEqual(['Doubtful.']);
});

test('a steady case takes one step, and its search can be stopped', async () => {
  const library = scratchLibrary();
  const stopped = await start(
    library,
    'steady',
    at(1, () => library.askToHalt(1, 'stopped')),
  );
  expect(stopped).toMatchObject({ status: 'stopped', steps: 0, frames: 0 });
  expect(await resume(library)).toMatchObject({ status: 'done', steps: 1, frames: 1, time: 0 });
});

test('a run until settled ends once it is periodic, at the same step if it was paused', async () => {
  const library = scratchLibrary();
  await start(
    library,
    'settled',
    at(333, () => library.askToHalt(1, 'paused')),
  );
  const unbroken = await start(library, 'settled');
  expect(unbroken).toMatchObject({ status: 'done', warnings: [] });
  expect(unbroken.time).toBeGreaterThan(5);
  expect(unbroken.time).toBeLessThan(15);
  expect(await resume(library)).toEqual(unbroken);
});

test('a run that never settles gives up with a warning, which an extension takes back', async () => {
  const library = scratchLibrary();
  const { status, time, warnings } = await start(library, 'settled', { signal: (t) => t * Math.sin(t * t) });
  expect([status, Math.round(time)]).toEqual(['done', 20]);
  expect(warnings).toEqual([expect.stringMatching(/neither steady nor periodic by t = 20/)]);
  expect((await resume(library, { end: 21 })).warnings).toEqual([]);
});

test('a solver that cannot go on fails the run, which keeps its last good step', async () => {
  const library = scratchLibrary();
  const failed = await start(library, { end: 1 }, at(10, throwing(new RunError('diverged', complaint))));
  expect(failed).toMatchObject({ status: 'failed', steps: 9 });
  expect(failed.list.steps.at(-1)).toBe(9);
  expect(library.get(1).error).toEqual({ kind: 'run', code: 'diverged', message: 'It diverged. Refine it.' });
  expect(await resume(library)).toEqual(await start(library, { end: 1 }));
  expect(library.get(1).error).toBeNull();
});

test('a signal that is not a number is never stored, nor is the state that gave it', async () => {
  const library = scratchLibrary();
  const failed = await start(library, { end: 1 }, { signal: (time) => (time > 0.5 ? NaN : 1) });
  expect(failed.status).toBe('failed');
  expect(failed.time).toBeCloseTo(0.5, 1);
  expect(failed.signals.columns.every((column) => column.every(Number.isFinite))).toBe(true);
  expect(await resume(library)).toEqual(await start(library, { end: 1 }));
});

test('a case that the solver refuses fails as bad input', async () => {
  const library = scratchLibrary();
  const writer = RunWriter.create(library, oscillatorCase({ end: 1 }));
  await recordRun(writer, { start: throwing(new InputError('too-many-nodes', complaint)) });
  expect(library.get(1)).toMatchObject({ status: 'failed', error: { kind: 'input', code: 'too-many-nodes' } });
});

test('a full disk ends the run with a message, and it resumes exactly once there is room', async () => {
  const library = scratchLibrary();
  const fill = at(20, () => library.db.pragma('max_page_count = 1'));
  expect((await start(library, { end: 3 }, fill)).status).toBe('failed');
  expect(library.get(1).error?.message).toMatch(/disk is full.*Make room/);
  expect(library.signals(1).time).toHaveLength(library.state(1).steps);
  library.db.pragma('max_page_count = 1000000');
  expect(await resume(library)).toEqual(await start(library, { end: 3 }));
});

test('a library that turns read-only ends the run with a message, and keeps what was written', async () => {
  const library = scratchLibrary();
  const freeze = at(20, () => library.db.pragma('query_only = ON'));
  await expect(start(library, { end: 3 }, freeze)).rejects.toThrow(/readonly.*safe.*writable again/);
  expect(library.state(1)).toMatchObject({ status: 'interrupted', steps: 19 });
  expect(library.signals(1).time).toHaveLength(19);
  library.db.pragma('query_only = OFF');
  expect(await resume(library)).toEqual(await start(library, { end: 3 }));
});
