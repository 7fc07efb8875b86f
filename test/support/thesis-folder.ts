/** Case folders as the thesis's solver takes them. */

type Row = [x: number, y: number, type: number, nx: number, ny: number, psi: number, sliding?: number];

const steps = (from: number, to: number, count: number) =>
  Array.from({ length: count + 1 }, (_, k) => from + ((to - from) * k) / count);

/** Its corners are listed with the left and the right side. `of` gives the type, ψ and sliding speed at a place. */
export function boxRows(width: number, height: number, of: (x: number, y: number) => [number, number, number?]): Row[] {
  const row = (x: number, y: number, nx: number, ny: number): Row => [
    x,
    y,
    of(x, y)[0],
    nx,
    ny,
    of(x, y)[1],
    of(x, y)[2],
  ];
  return [
    ...steps(0, height, 20).flatMap((y) => [row(0, y, 1, 0), row(width, y, -1, 0)]),
    ...steps(0, width, 30)
      .slice(1, -1)
      .flatMap((x) => [row(x, 0, 0, 1), row(x, height, 0, -1)]),
  ];
}

export const squareRows = (type: number, height = 1): Row[] =>
  steps(-1, 1, 10)
    .flatMap((a) => [
      [a, -1],
      [a, 1],
      [-1, a],
      [1, a],
    ])
    .map(([a, b]) => [2.5 + a / 2, 2.5 + (height * b) / 2, type, Math.trunc(a), Math.trunc(b), 2.5]);

export const circleRows = (x: number, type: number): Row[] =>
  steps(0, 2 * Math.PI, 40)
    .slice(1)
    .map((t) => [x + Math.cos(t) / 2, 2.5 + Math.sin(t) / 2, type, Math.cos(t), Math.sin(t), 2.5]);

export const stream = boxRows(15, 5, (_, y) => [3, y]);

export const sprungSettings = [
  '#restartFile output/old/restart_tstep15000.mat',
  'fsi 1 # springs',
  ...'fsi_start 2|ord_phs 3|ord_pol 1|sten 30|T 100|tout 0.05|dt 0.005|h 0.05|r 5.0|Re 100|cenx 2.5|ceny 2.5'.split(
    '|',
  ),
  ...'fsi_x 1|freq_x 2.236|damp_x 0.030|fsi_y 1|freq_y 0.200|damp_y 0.030'.split('|'),
].join('\n');

export function thesisFiles(rows: Row[], sets = sprungSettings): Record<string, string> {
  const fixed = (values: number[]) => values.map((value) => value.toFixed(6)).join(' ');
  const slides = rows.some((row) => row[6]);
  return {
    'sets.txt': sets,
    'dom.txt': [[1, 1], ...rows].map(([x, y], k) => `${k + 1} ${fixed([x, y])}\n`).join(''),
    'bcs.txt': rows
      .map(
        ([, , type, nx, ny, psi, sliding = 0], k) =>
          `${k + 2} ${type} ${fixed([nx, ny, 0, 0, psi, ...(slides ? [0, sliding] : [])])}\n`,
      )
      .join(''),
  };
}
