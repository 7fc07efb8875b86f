/** A run's signals as a table with one row for each step. */
import type { SignalName } from '../case/results.ts';

/** A spreadsheet takes a cell that starts with = + - or @ for a formula, even in quotes; an apostrophe stops that. */
export function textCell(text: string): string {
  const safe = text.replace(/\p{Cc}/gu, ' ').replace(/(^|;)(?=[\s"]*[=+\-@])/g, "$1'");
  return /[",;]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** The columns are `time`, then `OWNER.signal` for each name. Numbers keep all of their digits. */
export function signalsCsv(names: SignalName[], times: Float64Array, columns: Float64Array[]): string {
  const header = ['time', ...names.map(({ owner, signal }) => textCell(`${owner}.${signal}`))];
  const rows = Array.from(times, (time, step) => [time, ...columns.map((column) => column[step])].join(','));
  return [header.join(','), ...rows, ''].join('\n');
}

export const tableCsv = (rows: (string | number | null)[][]): string =>
  rows
    .map((row) => `${row.map((cell) => (typeof cell === 'string' ? textCell(cell) : (cell ?? ''))).join(',')}\n`)
    .join('');
