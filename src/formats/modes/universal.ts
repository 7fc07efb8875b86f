/** Real normal modes in a Universal File: nodes from datasets 15 and 2411, and shapes from 55 and 2414. */
import { modeFault, numbersOf, splitNumbers, type ModalFile, type Mode, type Vector } from './modal.ts';

export const isUniversal = (text: string): boolean => /^\s*-1\s*\n\s*\d+b?\b/.test(text);

const [NORMAL_MODE, DISPLACEMENT, AT_NODES] = [2, 8, 1];

class Dataset {
  private readonly lines: string[];
  private readonly name: string;
  private readonly end: number;
  private next: number;

  constructor(lines: string[], name: string, first: number, end: number) {
    this.lines = lines;
    this.name = name;
    this.next = first;
    this.end = end;
  }

  get more(): boolean {
    return this.lines.slice(this.next, Math.min(this.next + 3, this.end)).some((line) => line.trim());
  }

  skip(count: number): void {
    this.next += count;
  }

  /** A record of at least `count` numbers, which may run over several lines. */
  read(count: number): number[] {
    const values: number[] = [];
    for (; values.length < count; this.next++) {
      const fields = this.next < this.end ? splitNumbers(this.lines[this.next]) : [''];
      values.push(...numbersOf(fields, this.name, this.next));
    }
    return values;
  }
}

function shapeOf(set: Dataset, width: number, frequency: number, mass: number): Mode {
  const moves = new Map<number, number[]>();
  while (set.more) moves.set(set.read(1)[0], set.read(width));
  return { frequency, mass: mass > 0 ? mass : null, moves };
}

const holdsMode = ([, analysis, , quantity, type, width]: number[]): boolean =>
  analysis === NORMAL_MODE && [0, DISPLACEMENT].includes(quantity) && [2, 4].includes(type) && [3, 6].includes(width);

const readers: Partial<Record<string, (set: Dataset, file: ModalFile, refuse: () => never) => void>> = {
  15(set, { nodes }, refuse) {
    while (set.more) {
      const [id, placed, shown, , ...at] = set.read(7);
      if (placed > 1 || shown > 1) refuse();
      nodes.set(id, at as Vector);
    }
  },
  2411(set, { nodes }, refuse) {
    while (set.more) {
      const [id, placed, shown] = set.read(4);
      if (shown > 1 && shown !== placed) refuse();
      nodes.set(id, set.read(3) as Vector);
    }
  },
  55(set, { modes }) {
    set.skip(5);
    const kind = set.read(6);
    if (!holdsMode(kind)) return;
    const [, reals] = set.read(4);
    const [frequency, mass] = set.read(reals);
    modes.push(shapeOf(set, kind[5], frequency, mass));
  },
  2414(set, { modes }) {
    set.skip(2);
    const [place] = set.read(1);
    set.skip(5);
    const kind = set.read(6);
    if (place !== AT_NODES || !holdsMode(kind)) return;
    set.skip(2);
    const [, frequency, , mass] = set.read(12);
    modes.push(shapeOf(set, kind[5], frequency, mass));
  },
};

export function readUniversal(text: string, name: string): ModalFile {
  const lines = text.split('\n');
  const marks = lines.flatMap((line, k) => (/^\s{0,5}-1\s*$/.test(line) ? [k] : []));
  if (marks.length % 2) throw modeFault(name, 'ends in the middle of a dataset', 'Write the file again, whole.');
  const file: ModalFile = { nodes: new Map(), modes: [] };
  const refuse = (): never => {
    throw modeFault(name, 'gives nodes in local coordinate systems', 'Export it in the global system.');
  };
  for (let k = 0; k < marks.length; k += 2) {
    const kind = String(parseInt(lines[marks[k] + 1]));
    readers[kind]?.(new Dataset(lines, name, marks[k] + 2, marks[k + 1]), file, refuse);
  }
  return file;
}
