import { readdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import type { Library } from '../../src/library/library.ts';
import { type Report, RunWriter } from '../../src/library/writer.ts';
import { oscillatorCase } from '../support/oscillator.ts';
import { scratchLibrary } from '../support/scratch.ts';

const report = (status: Report['status']): Report => ({
  ...{ status, nodes: 3, progress: 0.5, secondsLeft: 1 },
  ...{ notes: [], warnings: [], error: null },
});
const state = (size = 1) => ({ checkpoint: { values: new Float64Array(size).fill(Math.PI) }, warnings: [] });
const begin = (library: Library) => RunWriter.create(library, oscillatorCase({ end: 1 }));

function addSteps(writer: RunWriter, ...times: number[]): void {
  for (const time of times) writer.addStep(time, Float64Array.of(time / 3, 0, 0, 0, -time));
}

test('signals can be read from any step, across the blocks in which they were written', () => {
  const library = scratchLibrary();
  const writer = begin(library);
  for (const block of [[1, 2, 2.5], [3], [4, 6]]) {
    addSteps(writer, ...block);
    writer.commit(report('running'));
  }
  writer.close();
  for (let since = 0; since <= 7; since++) {
    const times = Float64Array.of(1, 2, 2.5, 3, 4, 6).slice(since);
    const { time, columns } = library.signals(writer.run, since);
    expect([time, columns[0], columns[4]]).toEqual([times, times.map((t) => t / 3), times.map((t) => -t)]);
  }
});

test('a step may hold the signals of as many probes as a case may have', () => {
  const library = scratchLibrary();
  const probes = Array.from({ length: 30_000 }, (_, k) => ({ name: `p${k}`, at: [0.5, 0.5] as [number, number] }));
  const writer = RunWriter.create(library, { ...oscillatorCase({ end: 1 }), probes });
  writer.addStep(
    1,
    new Float64Array(150_000).map((_, k) => k),
  );
  writer.commit(report('running'));
  writer.close();
  expect(library.signals(writer.run).columns.at(-1)).toEqual(Float64Array.of(149_999));
});

test('a run is going while its writer holds it, and interrupted once the writer is lost', () => {
  const library = scratchLibrary();
  const reader = scratchLibrary(library.path);
  const writer = begin(library);
  writer.commit(report('running'));
  expect(reader.list()).toMatchObject([{ status: 'running', secondsLeft: 1 }]);
  expect(() => RunWriter.reopen(reader, writer.run)).toThrow(/still going/);
  expect(() => reader.delete(writer.run)).toThrow(/still going/);
  writer.close();
  expect(reader.list()).toMatchObject([{ status: 'interrupted', secondsLeft: null }]);
  expect(readdirSync(dirname(library.path)).filter((name) => name.includes('-run-'))).toEqual([]);
});

test('only the latest checkpoints are kept, and a reopened run drops what came after the last', () => {
  const library = scratchLibrary();
  const writer = begin(library);
  for (const time of [1, 2, 3, 4, 5]) {
    addSteps(writer, time);
    writer.commit(report('running'), time < 5 ? state(time) : undefined);
  }
  writer.close();
  expect(library.db.prepare('SELECT step FROM checkpoints').pluck().all()).toEqual([3, 4]);
  const again = RunWriter.reopen(library, writer.run);
  expect(library.savedState(again.run)).toEqual(state(4));
  expect([...library.signals(writer.run).time]).toEqual([1, 2, 3, 4]);
  again.close();
});

test('a deleted run gives its room back, and its number is never used again', () => {
  const library = scratchLibrary();
  library.db.pragma('wal_checkpoint(TRUNCATE)');
  const empty = statSync(library.path).size;
  const writer = begin(library);
  addSteps(writer, 1);
  writer.commit(report('done'), state(500_000));
  writer.close();
  library.delete(writer.run);
  library.db.pragma('wal_checkpoint(TRUNCATE)');
  expect(statSync(library.path).size).toBe(empty);
  expect(() => library.get(writer.run)).toThrow(/There is no run 1/);
  const next = begin(library);
  next.close();
  expect(next.run).toBe(2);
});
