/** Results go to standard output, as text or as JSON. */

export const exitStatus = { done: 0, badInput: 2, failed: 3, stopped: 130 };

/** The flags of every command. */
export interface CommonFlags {
  library?: string;
  json?: boolean;
}

export function print({ json }: CommonFlags, value: unknown, text: () => string): void {
  console.log(json ? JSON.stringify(value, null, 2) : text());
}

export function formatNumber(value: number): string {
  const size = Math.abs(value);
  return size && (size < 1e-3 || size >= 1e6) ? value.toExponential(3) : String(Number(value.toPrecision(5)));
}

/** Text is set to the left of its column, and numbers to the right. The first row holds the headings. */
export function formatTable(rows: (string | number | null)[][]): string {
  const cells = rows.map((row) => row.map((cell) => (typeof cell === 'number' ? formatNumber(cell) : (cell ?? '-'))));
  const widths = cells[0].map((_, k) => cells.reduce((widest, row) => Math.max(widest, row[k].length), 0));
  const isText = widths.map((_, k) => rows.slice(1).some((row) => typeof row[k] === 'string'));
  const align = (cell: string, k: number) => (isText[k] ? cell.padEnd(widths[k]) : cell.padStart(widths[k]));
  return cells.map((row) => row.map(align).join('  ').trimEnd()).join('\n');
}
