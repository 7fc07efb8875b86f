/** Real modes from Nastran's punch file or its printed output. */
import { along, readGrids, type Grid } from './bulk.ts';
import { frequencyOf, modeFault, numbersOf, splitNumbers, type Folder, type ModalFile, type Mode } from './modal.ts';

export const isPunch = (text: string): boolean => /^\$(EIGENVECTOR|DISPLACEMENTS|REAL OUTPUT)/im.test(text);
export const isPrinted = (text: string): boolean =>
  /E I G E N V [AE]|D I S P L A C E M E N T {3}V E C T O R|B U L K\s+D A T A\s+E C H O/i.test(text);
export const isBulk = (text: string): boolean => /^(GRID[\s*,]+\d|BEGIN\s+BULK)/im.test(text);

/** By mode number. */
function punchedModes(text: string, name: string): Map<number, Mode> {
  const modes = new Map<number, Mode>();
  let [wanted, mode, move]: [boolean, Mode | undefined, number[] | undefined] = [false, undefined, undefined];
  text.split('\n').forEach((whole, k) => {
    // Columns 73 to 80 count the lines.
    const line = whole.length >= 73 ? whole.slice(0, 72) : whole;
    const heading = /^\$EIGENVALUE\s*=\s*(\S+)\s+MODE\s*=\s*(\d+)/i.exec(line);
    if (/^\$TITLE/i.test(line)) [wanted, mode, move] = [false, undefined, undefined];
    else if (/^\$EIGENVECTOR/i.test(line)) wanted = true;
    else if (/^\$(REAL-IMAGINARY|MAGNITUDE-PHASE)/i.test(line)) wanted = false;
    else if (heading && wanted) {
      mode = { frequency: frequencyOf(numbersOf([heading[1]], name, k)[0]), mass: null, moves: new Map() };
      modes.set(Number(heading[2]), mode);
    } else if (mode && line.trim() && !line.startsWith('$')) {
      const fields = splitNumbers(line);
      const values = (from: number): number[] =>
        numbersOf(
          [0, 1, 2].map((n) => fields[from + n] ?? ''),
          name,
          k,
        );
      if (/^-CONT-/i.test(line)) move?.push(...values(1));
      else if (fields[1]?.toUpperCase() === 'G') mode.moves.set(numbersOf([fields[0]], name, k)[0], (move = values(2)));
      else if (/^[A-Z]$/i.test(fields[1] ?? '')) move = undefined;
      else numbersOf([fields[1] ?? '', ''], name, k);
    }
  });
  return modes;
}

/** The rows of the table of eigenvalues: frequency and generalised mass, by mode number. */
function printedTable(text: string): Map<number, Omit<Mode, 'moves'>> {
  const table = new Map<number, Omit<Mode, 'moves'>>();
  let inside = false;
  for (const line of text.split('\n')) {
    if (/([A-Z] ){4}/i.test(line)) inside = /R E A L\s+E I G E N V A L U E S/i.test(line);
    const row = inside ? splitNumbers(line).map((field) => Number(field.replace(/d/i, 'e'))) : [];
    if (row.length === 7 && row.every(Number.isFinite))
      table.set(row[0], { frequency: row[2] < 0 ? 0 : row[4], mass: row[5] || null });
  }
  return table;
}

function printedModes(text: string, name: string): Map<number, Mode> {
  const table = printedTable(text);
  const modes = new Map<number, Mode>();
  let mode: Mode | undefined;
  let eigenvalue = NaN;
  text.split('\n').forEach((line, k) => {
    const value = /^\s*EIGENVALUE\s*=\s*(\S+)\s*$/i.exec(line);
    if (value) [eigenvalue] = numbersOf([value[1]], name, k);
    const number = Number(/R E A L\s+E I G E N V E C T O R\s+N O \.\s*(\d+)/i.exec(line)?.[1]);
    if (number) {
      mode = modes.get(number) ?? {
        frequency: frequencyOf(eigenvalue),
        mass: null,
        ...table.get(number),
        moves: new Map(),
      };
      modes.set(number, mode);
    } else if (/([A-Z] ){4}/i.test(line)) mode = undefined;
    else if (mode && /^.\s*\d+\s+G\b/i.test(line)) {
      const [id, , ...fields] = splitNumbers(line.replace(/^0(?=\s)/, ''));
      mode.moves.set(
        Number(id),
        numbersOf(
          [0, 1, 2, 3, 4, 5].map((n) => fields[n] ?? ''),
          name,
          k,
        ),
      );
    }
  });
  return modes;
}

/** The cards of the sorted echo, each after its count and a dash. */
const echoOf = (text: string): string =>
  text
    .split('\n')
    .map((line) => /^\s+\d+- {8}(.*)/.exec(line)?.[1] ?? '')
    .join('\n');

function findGrids(name: string, text: string, folder: Folder, bulk?: string): Map<number, Grid> {
  const stem = name.replace(/\.[^./\\]*$/, '');
  const siblings = ['bdf', 'dat', 'nas', 'f06'].flatMap((ending) => [ending, ending.toUpperCase()]);
  for (const source of bulk ? [bulk] : [name, ...siblings.map((ending) => `${stem}.${ending}`)]) {
    const content = source === name ? text : folder(source);
    if (content === null && bulk) throw modeFault(bulk, 'does not exist', 'Check its name and its folder.');
    if (content === null || isPunch(content)) continue;
    const grids = readGrids(isPrinted(content) ? echoOf(content) : content, source, folder);
    if (grids.size) return grids;
  }
  return new Map();
}

/** `bulk` names the file that holds the grid points. Without it they come from the echo, or a file of the same stem. */
export function readNastran(text: string, name: string, folder: Folder, bulk?: string): ModalFile {
  const modes = isPunch(text) ? punchedModes(text, name) : printedModes(text, name);
  const printed = isPunch(text) ? printedTable(folder(name.replace(/\.[^./\\]*$/, '.f06')) ?? '') : null;
  const grids = findGrids(name, text, folder, bulk);
  for (const [number, mode] of modes) {
    const row = printed?.get(number);
    if (row && Math.abs(row.frequency - mode.frequency) <= 1e-4 * mode.frequency) mode.mass = row.mass;
    for (const [id, move] of mode.moves) {
      const axes = grids.get(id)?.axes;
      if (axes) mode.moves.set(id, [...along(axes, move), ...(move.length > 3 ? along(axes, move.slice(3)) : [])]);
    }
  }
  return { nodes: new Map([...grids].map(([id, { at }]) => [id, at])), modes: [...modes.values()] };
}
