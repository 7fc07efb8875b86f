import { expect, test } from 'vitest';
import { readLoopTable } from '../../src/formats/loop-table.ts';
import { readTable } from '../../src/formats/table.ts';

test.each(['n/a', '#DIV/0!', '', 'about 1'])('a first row that starts with "%s" is not taken for a title', (cell) => {
  expect(() => readTable(`a;b;c\n${cell};2;3\n4;5;6`, 'a.csv')).toThrow(/Line 2 /);
});

test('columns that are not asked for, and a row of units, are passed over', () => {
  const { header, rows } = readTable('A title\nremark,Y,,x\n-,mm,,mm\nroot,1,,2\n,3,,4', 'a.csv', ['x', 'y']);
  expect([header, rows.map(({ values }) => values)]).toEqual([
    ['y', 'x'],
    [
      [1, 2],
      [3, 4],
    ],
  ]);
});

test("a loop's columns are taken by their names", () => {
  expect(readLoopTable('Offset,Onset,Mach\n4,5,2\n3,6,1', 'a.csv')).toEqual({
    at: [1, 2],
    onset: [6, 5],
    offset: [3, 4],
  });
});
