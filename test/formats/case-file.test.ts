import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { parseCase } from '../../src/case/parse.ts';
import { loadCaseFile } from '../../src/formats/case-file.ts';
import { inspectFile } from '../../src/formats/inspect.ts';
import { channel } from '../case/channel.ts';
import { writeFiles } from './write-files.ts';

const square = (x: number, size: number) => `${x} 0\n${x + size} 0\n${x + size} ${size}\n${x} ${size}\n${x} 0\n`;
const withShape = (shape: object) => JSON.stringify(channel({ bodies: [{ shape: { type: 'file', ...shape } }] }));

test('comments, trailing commas and UTF-16 change nothing', () => {
  const text = `// A note\r\n${JSON.stringify(channel({ name: 'Éole' })).replace(/}$/, ', /* last */ }')}`;
  const path = writeFiles({ 'case.json': Buffer.from(`\uFEFF${text}`, 'utf16le') });
  expect(loadCaseFile(path)).toEqual(parseCase(channel({ name: 'Éole' })));
});

test.each([
  ['{\n  "seed": 1\n  "name": "a"\n}', /"case.json", line 3, column 3.*comma/],
  ['{ "seed": 1, "seed": 2 }', /column 14: "seed" is given twice/],
  ['{ "name": “a” }', /straight double quotes/],
  ['', /is empty/],
  ['{', /ends too soon/],
  ['['.repeat(100_000), /nest more than/],
  ['[]', /The case cannot be \[\]/],
  [withShape({ path: 'absent.dat' }), /bodies\[0\].shape.path: .*absent.dat" does not exist/],
])('bad input %# is refused with its place', (text, message) => {
  expect(() => loadCaseFile(writeFiles({ 'case.json': text }))).toThrow(message);
});

test('a Western code page is read, and one that can only be guessed is refused', () => {
  const load = (name: string) =>
    loadCaseFile(writeFiles({ 'case.json': Buffer.from(JSON.stringify(channel({ name })), 'latin1') }));
  expect(load('Vibração').name).toBe('Vibração');
  expect(() => load('\xca\xf0\xfb\xeb\xee')).toThrow(/Line 1 .* Save the file as UTF-8/);
});

test('a folder is refused', () => {
  expect(() => loadCaseFile(dirname(writeFiles({ a: '' })))).toThrow(/is a folder/);
});

test('a shape is read from beside the case, which then needs the file no more', () => {
  const path = writeFiles({
    'cases/a.json': withShape({ path: '..\\shapes\\a.dat', length: 2 }),
    'shapes/a.dat': square(0, 100),
  });
  expect(inspectFile(path)).toMatchObject({ kind: 'case', bodies: [{ name: 'body1', area: 4, width: 2, height: 2 }] });
  const loaded = loadCaseFile(path);
  expect(loadCaseFile(writeFiles({ 'copy.json': JSON.stringify(loaded) }))).toEqual(loaded);
});

test('of several outlines one must be chosen, unless the others are its holes', () => {
  const load = (name: string, text: string, element?: number) =>
    inspectFile(writeFiles({ 'a.json': withShape({ path: name, element }), [name]: text }));
  const pair = `${square(0, 1)}\n${square(3, 2)}`;
  expect(() => load('a.dat', pair)).toThrow(/holds 2 outlines. Choose with "element"/);
  expect(() => load('a.dat', pair, 3)).toThrow(/from 1 to 2/);
  expect(load('a.dat', pair, 2)).toMatchObject({ bodies: [{ area: 4 }] });
  expect(load('a.svg', '<svg><circle r="1"/><circle r="2"/></svg>')).toMatchObject({ bodies: [{ width: 4 }] });
});

test('inspect measures the outlines in a file', () => {
  expect(inspectFile(writeFiles({ 'a.csv': square(3, 2) }))).toMatchObject({
    kind: 'outlines',
    outlines: [{ area: 4, width: 2, height: 2, x: [3, 5] }],
  });
});
