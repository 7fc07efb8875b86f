/** A table of numbers under named columns, parted by commas, semicolons, tabs or spaces. */
import { InputError } from '../case/errors.ts';
import { fortranNumber } from './modes/modal.ts';
import { occursOver } from './decode.ts';

export interface Table {
  /** In lower case, with any unit in brackets left out. Empty where the table has no header. */
  header: string[];
  rows: { values: number[]; line: number }[];
}

const MOST_LINES = 1_000_000;

/** A comma is a decimal mark only where something else parts the cells. */
function cellsOf(line: string): string[] {
  const bare = line
    .replace(/\(.*?\)|\[.*?\]|"/g, '')
    .trim()
    .replace(/[;,\s]+$/, '');
  const mark = /[;\t]/.test(bare)
    ? /\s*[;\t]\s*/
    : /\d\s+[+-]?\d/.test(bare) || !bare.includes(',')
      ? /,?\s+/
      : /\s*,\s*/;
  return bare ? bare.split(mark).map((cell) => cell.replace(',', '.')) : [];
}

/** The header is the last line of text before the first row of numbers. */
export function readTable(text: string, name: string): Table {
  if (occursOver(text, '\n', MOST_LINES))
    throw new InputError('table', {
      cause: `"${name}" has more than ${MOST_LINES} lines.`,
      remedy: 'Keep only the rows that are needed.',
    });
  const table: Table = { header: [], rows: [] };
  text.split('\n').forEach((line, k) => {
    const comment = /^\s*[#%]/.test(line);
    const cells = cellsOf(comment ? '' : line.replace(/\s#.*/, ''));
    const values = cells.map(fortranNumber);
    if (!cells.length) return;
    if (!table.rows.length && !Number.isFinite(values[0])) table.header = cells.map((cell) => cell.toLowerCase());
    else if (values.every(Number.isFinite) && values.length === (table.rows[0]?.values ?? values).length)
      table.rows.push({ values, line: k + 1 });
    else {
      throw new InputError('table', {
        cause: `Line ${k + 1} of "${name}" does not have a number in each of its columns.`,
        remedy: 'Correct that line, or start it with # to leave it out.',
      });
    }
  });
  return table.header.length === table.rows[0]?.values.length ? table : { ...table, header: [] };
}
