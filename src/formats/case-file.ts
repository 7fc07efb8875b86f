/** Reads a case file, with the outlines of the files that it names. */
import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { InputError } from '../case/errors.ts';
import { parseCase } from '../case/parse.ts';
import { caseSchema, type Body, type Case, type Shape } from '../case/schema.ts';
import { formatPath, type Path } from '../case/wording.ts';
import { contains, ring, type Outline } from '../geometry/outline.ts';
import { parseJson } from './json.ts';
import { readOutlineFile } from './outlines.ts';
import { readText } from './text.ts';

/** Without `element`, the one outline that lies inside no other: the fluid never reaches a part's holes. */
function chooseOutline(outlines: Outline[], { path, element }: Extract<Shape, { type: 'file' }>): Outline {
  const rings = outlines.map(ring);
  const isOutermost = (k: number) => !rings.some((other, j) => j !== k && contains(other, ...rings[k][0]));
  const chosen = outlines.filter((_, k) => (element ? k + 1 === element : isOutermost(k)));
  if (chosen.length === 1) return chosen[0];
  throw new InputError('outline-choice', {
    cause: `"${path}" holds ${outlines.length === 1 ? 'one outline' : `${outlines.length} outlines`}.`,
    remedy: `Choose with "element", from 1 to ${outlines.length}; "aeolian inspect" lists them.`,
  });
}

function readShape(shape: Body['shape'], folder: string, path: Path): void {
  if (shape.type !== 'file') return;
  // A case written on Windows parts its folders by backslashes.
  const file = resolve(folder, shape.path.replaceAll('\\', '/'));
  if (shape.outline && !existsSync(file)) return;
  try {
    shape.outline = chooseOutline(readOutlineFile(file), shape);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.code, { cause: `${formatPath(path)}:`, remedy: error.message, path });
  }
}

/** Checks a case, after reading each `file` shape from `folder`. A shape whose file is absent keeps its `outline`. */
export function loadCase(value: unknown, folder: string): Case {
  const { data } = caseSchema.safeParse(value);
  if (!data) return parseCase(value);
  if ('shape' in data.domain) readShape(data.domain.shape, folder, ['domain', 'shape', 'path']);
  data.bodies.forEach(({ shape }, i) => readShape(shape, folder, ['bodies', i, 'shape', 'path']));
  return parseCase(data);
}

export const loadCaseFile = (path: string): Case =>
  loadCase(parseJson(readText(path, { keepsNames: true }), basename(path)), dirname(path));
