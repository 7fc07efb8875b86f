/** The onset and offset lines of a hysteresis loop, as three columns or as three rows. */
import { InputError } from '../case/errors.ts';
import { readTable } from './table.ts';

export function readLoopTable(text: string, name: string): { at: number[]; onset: number[]; offset: number[] } {
  // A table that lies on its side has a label before each row.
  const lying = text.split('\n').filter((line) => /^\s*[^\d\s#+.-].*?[;,\t ]\s*[-+]?[\d.]/.test(line)).length === 3;
  const { rows, header } = readTable(lying ? text.replace(/^\s*[^\d\s#+.-][^\d\n]*?(?=[-+]?[\d.])/gm, '') : text, name);
  const table = rows.map(({ values }) => values);
  const triples = lying && table.length === 3 ? table[0].map((_, k) => table.map((row) => row[k])) : table;
  if (triples[0]?.length !== 3)
    throw new InputError('table', {
      cause: `"${name}" does not have three columns of numbers.`,
      remedy: 'Give the parameter, the onset and the offset on each row.',
    });
  const found = [/onset|\bup\b/, /offset|\bdown\b/].map((word) => header.findIndex((column) => word.test(column)));
  const [up, down] = Math.min(...found) >= 0 && found[0] !== found[1] ? found : [1, 2];
  const parameter = 3 - up - down;
  const sorted = triples.toSorted((a, b) => a[parameter] - b[parameter]);
  const [at, onset, offset] = [parameter, up, down].map((k) => sorted.map((row) => row[k]));
  return { at, onset, offset };
}
