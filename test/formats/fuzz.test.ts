/** Each reader on sound files that are spoilt at random. AEOLIAN_FUZZ sets how many, for a longer search. */
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fitCusp } from '../../src/analysis/cusp.ts';
import { InputError } from '../../src/case/errors.ts';
import { parseCase } from '../../src/case/parse.ts';
import { randomNumbers } from '../../src/cloud/random.ts';
import { inspectFile } from '../../src/formats/inspect.ts';
import { readLoopTable } from '../../src/formats/loop-table.ts';
import { importThesis } from '../../src/formats/thesis/folder.ts';
import { sampleFiles } from '../support/sample-files.ts';
import { scratchPath } from '../support/scratch.ts';
import { squareRows, stream, thesisFiles } from '../support/thesis-folder.ts';

const ROUNDS = Number(process.env.AEOLIAN_FUZZ ?? 150);
const odd = [
  '',
  '0',
  '-1',
  '2',
  '0.5',
  '1e308',
  '-1e308',
  '1e999',
  '1e-320',
  '999999999',
  'NaN',
  'x',
  '"',
  '\n',
  '[',
  '__proto__',
  'é',
];

function spoil(text: string, random: () => number): string {
  const below = (count: number) => Math.floor(count * random());
  const pieces = text.split(random() < 0.3 ? /(?<=\n)/ : /([\w.+-]+)/);
  const k = below(pieces.length) | Number(!pieces[0].endsWith('\n'));
  const way = below(8);
  if (way === 0) return text.slice(0, below(text.length));
  return pieces
    .toSpliced(
      k,
      way === 1 ? 0 : 1 + (way === 2 ? below(5) : 0),
      way < 4 ? pieces[below(pieces.length)] : odd[below(odd.length)],
    )
    .join('');
}

/** A spoilt file must be read, with finite numbers, or be refused with an InputError. */
function fuzz(sound: string, read: (text: string) => unknown): void {
  read(sound);
  const random = randomNumbers(1);
  let refused = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const text = Array.from({ length: 1 + (round % 3) }).reduce((sofar: string) => spoil(sofar, random), sound);
    try {
      JSON.stringify(read(text), (key, value) => {
        if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`"${key}" is ${value}`);
        return value;
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw new Error(`Round ${round}:\n${JSON.stringify(text)}`, { cause: error });
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(ROUNDS / 20);
}

test.each(Object.keys(sampleFiles))('%s', (name) => {
  const path = scratchPath(name);
  fuzz(sampleFiles[name](12), (text) => (writeFileSync(path, text), inspectFile(path)));
});

const folder = thesisFiles([...stream, ...squareRows(4)]);

test.each(Object.keys(folder))("%s of the thesis's folders", (name) => {
  fuzz(folder[name], (text) =>
    parseCase(importThesis('old', Object.keys(folder), (file) => (file === name ? text : folder[file])).case),
  );
});

test('a table of a loop', () => {
  fuzz('Mach,up,down\n1,5,5\n2,5.5,5.2\n3,6,5.1\n4,7,5.5\n', (text) => fitCusp(readLoopTable(text, 'loop.csv')));
});
