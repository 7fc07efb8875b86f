import { expect, test } from 'vitest';
import { InputError, loadCase, readRun, readSignals, runCase } from '../src/index.ts';
import { scratchPath } from './support/scratch.ts';

test('a script loads a case, runs it and reads the results', async () => {
  const options = { library: scratchPath() };
  const example = await loadCase('viv-150');
  const result = await runCase({ ...example, accuracy: 'draft', time: { end: 0.5 } }, options);
  expect(result).toMatchObject({ status: 'done', name: example.name });
  expect((await readSignals(result.run, options)).time).toHaveLength(result.steps);
  expect(await readRun(result.run, options)).toEqual(result);
  await expect(runCase({ ...example, time: { end: -1 } }, options)).rejects.toThrow(InputError);
});
