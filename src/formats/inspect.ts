/** Says what the product reads in a file, without running it. */
import { basename } from 'node:path';
import type { Case } from '../case/schema.ts';
import { area } from '../geometry/moments.ts';
import { bounds, ring, type Bounds, type Outline } from '../geometry/outline.ts';
import { frequenciesOf } from '../case/flexure.ts';
import { ownOutline } from '../case/geometry.ts';
import { loadCaseFile } from './case-file.ts';
import { readDrawing } from './outlines.ts';
import { readText } from './text.ts';

export interface OutlineFacts extends Bounds {
  area: number;
  width: number;
  height: number;
  edges: number;
}

export type Inspection =
  | { kind: 'outlines'; outlines: OutlineFacts[]; units?: string; notes: string[] }
  | ({
      kind: 'case';
      bodies: ({
        name?: string;
        shape: string;
        motion: string;
        flexible?: string;
        frequencies?: number[];
      } & OutlineFacts)[];
      probes: string[];
    } & Pick<Case, 'name' | 'fluid' | 'time' | 'accuracy'>);

function outlineFacts(outline: Outline): OutlineFacts {
  const { x, y } = bounds(ring(outline));
  return { area: area(outline), width: x[1] - x[0], height: y[1] - y[0], x, y, edges: outline.length };
}

function inspectCase({ name, fluid, time, accuracy, bodies, probes }: Case): Inspection {
  return {
    kind: 'case',
    ...{ name, fluid, time, accuracy },
    bodies: bodies.map((body) => ({
      ...{ name: body.name, shape: body.shape.type, motion: body.motion?.type ?? 'fixed' },
      ...outlineFacts(ownOutline(body)),
      ...(body.flexible && { flexible: body.flexible.type, frequencies: frequenciesOf(body) }),
    })),
    probes: probes.map((probe) => probe.name),
  };
}

/** Throws the InputError that using the file would. */
export function inspectFile(path: string): Inspection {
  const text = readText(path);
  if (/\.jsonc?$/i.test(path) || /^\s*\{/.test(text)) return inspectCase(loadCaseFile(path));
  const { outlines, units, notes } = readDrawing(basename(path), text);
  return { kind: 'outlines', outlines: outlines.map(outlineFacts), units, notes };
}
