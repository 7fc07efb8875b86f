/** Reads the outlines in a file of any format that holds them. */
import { basename } from 'node:path';
import type { Outline } from '../geometry/outline.ts';
import { anticlockwise } from '../geometry/shapes.ts';
import type { Drawing } from './drawing.ts';
import { readPointList } from './point-list.ts';
import { decodeText, readText } from './text.ts';

/** At least one outline, each anticlockwise and free of crossings; otherwise an InputError. `name` is the file's. */
export function readDrawing(name: string, content: Uint8Array | string): Drawing {
  const text = decodeText(content, name);
  const drawing = readPointList(text, name);
  return { ...drawing, outlines: drawing.outlines.map(anticlockwise) };
}

export const readOutlines = (name: string, content: Uint8Array | string): Outline[] =>
  readDrawing(name, content).outlines;

export const readOutlineFile = (path: string): Outline[] => readOutlines(basename(path), readText(path));
