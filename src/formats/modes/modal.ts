/** What any file of modes holds, in the file's own units and its basic axes. */
import { InputError } from '../../case/errors.ts';

export type Vector = [number, number, number];

export interface Mode {
  /** In cycles. */
  frequency: number;
  /** The generalised mass that goes with `moves`; null where the file does not say. */
  mass: number | null;
  /** By node: three translations and, where the file has them, three rotations. */
  moves: Map<number, number[]>;
}

export interface ModalFile {
  nodes: Map<number, Vector>;
  modes: Mode[];
}

/** The text of a file by its name, relative to the folder that is being read; null if there is none. */
export type Folder = (name: string) => string | null;

export const modeFault = (name: string, fault: string, remedy: string): InputError =>
  new InputError('modes', { cause: `"${name}" ${fault}.`, remedy });

/** Reads 1.5, 1.5D-3 and Nastran's 1.5-3. NaN for anything else. */
export function fortranNumber(text: string): number {
  const parts = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:[ed]([+-]?\d+)|([+-]\d+))?$/i.exec(text.trim());
  return parts ? Number(`${parts[1]}e${parts[2] ?? parts[3] ?? 0}`) : NaN;
}

/** Throws unless all the fields are numbers. `line` counts from 0. */
export function numbersOf(fields: string[], name: string, line: number): number[] {
  const values = fields.map(fortranNumber);
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad < 0) return values;
  const found = fields[bad].trim() ? `"${fields[bad].trim().slice(0, 24)}"` : 'nothing';
  throw modeFault(name, `has ${found} on line ${line + 1}, where a number belongs`, 'Write the file again, whole.');
}

/** The numbers on a line. In fixed fields, a minus sign may touch the number before it. */
export const splitNumbers = (line: string): string[] =>
  line
    .replace(/([ed][+-]\d+)(?=-)/gi, '$1 ')
    .split(/\s+/)
    .filter(Boolean);

/** A rigid mode's eigenvalue may round to just below zero. */
export const frequencyOf = (eigenvalue: number): number => Math.sqrt(Math.max(eigenvalue, 0)) / (2 * Math.PI);

export const cross = (a: number[], b: number[]): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
