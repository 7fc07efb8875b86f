/** Reads a file of modes, whichever program wrote it. */
import { isModeTable, readModeTable } from './csv.ts';
import { isFrd, readFrd } from './frd.ts';
import { modeFault, type Folder, type ModalFile } from './modal.ts';
import { isBulk, isPrinted, isPunch, readNastran } from './nastran.ts';
import { isUniversal, readUniversal } from './universal.ts';

const formats = [
  { holds: isPunch, read: readNastran },
  { holds: isPrinted, read: readNastran },
  { holds: isUniversal, read: readUniversal },
  { holds: isFrd, read: readFrd },
  { holds: isModeTable, read: readModeTable },
];

export const holdsModes = (text: string): boolean => formats.some(({ holds }) => holds(text));

/** Its `nodes` are those that its modes move, and may be none where the file has no positions. */
export function readModes(text: string, name: string, folder: Folder, bulk?: string): ModalFile {
  const format = formats.find(({ holds }) => holds(text));
  if (!format && isBulk(text))
    throw modeFault(
      name,
      'is Nastran bulk data, which holds no modes',
      'Name the .pch or .f06 file of its run, and give this one as "bulk".',
    );
  if (!format)
    throw modeFault(
      name,
      'is no file of modes',
      'Give a Nastran .pch or .f06, a CalculiX .frd, a Universal File or a CSV of modes.',
    );
  const { nodes, modes } = format.read(text, name, folder, bulk);
  if (!modes.length)
    throw modeFault(
      name,
      'holds no real modes, only a static or another kind of result',
      'Run a frequency analysis, and ask for the displacements.',
    );
  const ids = [...modes[0].moves.keys()];
  modes.forEach(({ moves, frequency, mass }, k) => {
    const whole =
      moves.size === ids.length && ids.every((id) => moves.get(id)?.length === modes[0].moves.get(id)!.length);
    if (!ids.length || !whole)
      throw modeFault(
        name,
        `has mode ${k + 1} cut short, or at other points than mode 1`,
        'Write the file again, whole.',
      );
    if (!(frequency >= 0) || (mass !== null && mass <= 0))
      throw modeFault(name, `gives mode ${k + 1} no proper frequency or mass`, 'Check the analysis.');
  });
  const lost = nodes.size ? ids.find((id) => !nodes.has(id)) : undefined;
  if (lost !== undefined)
    throw modeFault(name, `moves node ${lost}, which has no position`, 'Give the nodes of the same model.');
  return { nodes: new Map(nodes.size ? ids.map((id) => [id, nodes.get(id)!]) : []), modes };
}

export function requirePositions({ nodes, modes }: ModalFile, name: string): void {
  if (nodes.size) return;
  throw modeFault(
    name,
    `holds ${modes.length} modes at ${modes[0].moves.size} nodes, but the positions of the nodes are missing`,
    'For Nastran, put the bulk data or the .f06 beside it under the same name, or give it as "bulk". A Universal File needs dataset 15 or 2411.',
  );
}
