/** Modes as a table with one row for each point of each mode. docs/formats.md names the columns. */
import { readTable } from '../table.ts';
import { modeFault, type ModalFile, type Mode, type Vector } from './modal.ts';

export const isModeTable = (text: string): boolean =>
  /^(?=.*\bmode\b)(?=.*\bfrequency\b)(?=.*\bu[xyz]\b)/im.test(text.slice(0, 5000));

export function readModeTable(text: string, name: string): ModalFile {
  const { header, rows } = readTable(text, name, 'mode frequency mass x y z ux uy uz rx ry rz'.split(' '));
  const missing = ['mode', 'frequency', 'x', 'y', 'ux', 'uy'].find((column) => !header.includes(column));
  if (missing) {
    const remedy =
      'Head every column. They are mode, frequency, x, y, ux and uy, and may be mass, z, uz, rx, ry and rz.';
    throw modeFault(name, `has no column "${missing}"`, remedy);
  }
  const turns = ['rx', 'ry', 'rz'];
  const parts = ['ux', 'uy', 'uz', ...(turns.some((column) => header.includes(column)) ? turns : [])];
  const [nodes, modes, ids] = [new Map<number, Vector>(), new Map<number, Mode>(), new Map<string, number>()];
  for (const { values, line } of rows) {
    const cell = (column: string): number => values[header.indexOf(column)] ?? 0;
    const at = ['x', 'y', 'z'].map(cell) as Vector;
    const id = ids.get(at.join()) ?? ids.size + 1;
    ids.set(at.join(), id);
    nodes.set(id, at);
    const own = { frequency: cell('frequency'), mass: header.includes('mass') ? cell('mass') : null };
    const mode = modes.get(cell('mode')) ?? { ...own, moves: new Map() };
    if (mode.frequency !== own.frequency || mode.mass !== own.mass)
      throw modeFault(
        name,
        `gives mode ${cell('mode')} another frequency or mass on line ${line}`,
        'Repeat the same on each of its rows.',
      );
    modes.set(cell('mode'), mode).get(cell('mode'))!.moves.set(id, parts.map(cell));
  }
  return { nodes, modes: [...modes.values()] };
}
