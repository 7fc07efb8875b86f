/** The modes in a CalculiX result file, in its text form. */
import { modeFault, numbersOf, splitNumbers, type ModalFile, type Mode, type Vector } from './modal.ts';

export const isFrd = (text: string): boolean => /^\s+2C\s+\d/im.test(text) && /^\s*-3\s*$/m.test(text);

/** A node's number, then three values of 12 characters, or of 13 where the exponent has three digits. */
function rowOf(line: string, name: string, k: number): [number, Vector] {
  const [, id = '', rest = ''] = /^\s*-1\s*(\d+)(.*)/.exec(line) ?? [];
  const fields = splitNumbers(rest);
  const [node, ...values] = numbersOf([id, ...[0, 1, 2].map((n) => fields[n] ?? '')], name, k);
  return [node, values as Vector];
}

export function readFrd(text: string, name: string): ModalFile {
  const file: ModalFile = { nodes: new Map(), modes: [] };
  let [mass, frequency]: (number | null)[] = [null, null];
  let block = null as Mode['moves'] | null;
  text.split('\n').forEach((line, k) => {
    const [key, second = ''] = line.trim().toUpperCase().split(/\s+/);
    if (key === '2C') block = file.nodes;
    else if (key === '-3') block = null;
    else if (key === '1PSTEP') mass = null;
    else if (key === '1PGM') [mass] = numbersOf([second], name, k);
    else if (key.startsWith('100CL'))
      frequency = /MODAL/i.test(line) ? numbersOf([line.slice(12, 24)], name, k)[0] : null;
    else if (key === '-4' && second === 'DISP' && frequency !== null)
      file.modes.push({ frequency, mass, moves: (block = new Map<number, Vector>()) });
    else if (key.startsWith('-1')) block?.set(...rowOf(line, name, k));
  });
  if (block) throw modeFault(name, 'ends in the middle of a block', 'Write the file again, whole.');
  return file;
}
