/** A case folder of the thesis's solver as a case. Only its outlines and its physics are kept, not its nodes. */
import type { CaseInput, Motion } from '../../case/schema.ts';
import { centroid } from '../../geometry/moments.ts';
import { contains, signedArea, type Point } from '../../geometry/outline.ts';
import { polygonOutline } from '../../geometry/shapes.ts';
import { readLoops, thesisFault, type BoundaryNode } from './boundary.ts';
import { readSettings, type Setting } from './settings.ts';
import { domainOf, shapeOf } from './sides.ts';

const parts = ['sets', 'dom', 'bcs'] as const;

/** Which part a file is. The thesis's generator puts a prefix on the names, as in SQUARE_dom.txt. */
export const thesisPart = (file: string) => parts.find((part) => new RegExp(`(^|_)${part}\\.txt$`, 'i').test(file));

const placesOf = (loop: BoundaryNode[]): Point[] => loop.map(({ at }) => at);

/** The thesis's body has a mass of 1, and its frequencies are angular. */
function springsOf(values: Partial<Record<Setting, number>>, need: (key: Setting) => number): Motion | undefined {
  const [x, y] = (['x', 'y'] as const).map((axis) =>
    values.fsi && values[`fsi_${axis}`]
      ? { stiffness: Number((need(`freq_${axis}`) ** 2).toPrecision(10)), dampingRatio: values[`damp_${axis}`] ?? 0 }
      : undefined,
  );
  return x || y
    ? { type: 'springs', mass: 1, ...(x && { x }), ...(y && { y }), releaseAt: values.fsi_start ?? 0 }
    : undefined;
}

/** `files` names what the folder holds, and `read` gives the text of one. The notes are in the description too. */
export function importThesis(
  name: string,
  files: string[],
  read: (file: string) => string,
): { case: CaseInput; notes: string[] } {
  const [sets, dom, bcs] = parts.map((part) => {
    const found = files.filter((file) => thesisPart(file) === part);
    if (found.length === 1) return read(found[0]);
    throw thesisFault(
      `"${name}" has ${found.length ? 'more than one' : 'no'} ${part}.txt.`,
      'A case folder holds one each of sets.txt, dom.txt and bcs.txt.',
    );
  });
  const { values, notes } = readSettings(sets);
  const need = (key: Setting): number => {
    const value = values[key];
    if (value !== undefined && (value > 0 || key.startsWith('freq'))) return value;
    throw thesisFault(
      `"sets.txt" gives ${value === undefined ? 'no' : `${value} for`} "${key}".`,
      'Give it a number above 0.',
    );
  };
  const [outer, ...inner] = readLoops(dom, bcs).sort((a, b) => signedArea(placesOf(b)) - signedArea(placesOf(a)));
  if (!(signedArea(placesOf(outer)) > 0) || inner.some((loop) => signedArea(placesOf(loop)) >= 0))
    throw thesisFault(
      'The normals in "bcs.txt" do not enclose one region of fluid.',
      'Let every normal point into the fluid.',
    );
  if (inner.some((loop) => loop.some(({ type }) => type === 'inlet' || type === 'free')))
    throw thesisFault('A body in "bcs.txt" has inlet or free nodes.', 'Give all of its nodes type 1 or 4.');

  const motion = springsOf(values, need);
  const marked = inner.filter((loop) => loop.some(({ type }) => type === 'moving'));
  const moving = !motion
    ? []
    : marked.length
      ? marked
      : inner.filter((loop) => contains(placesOf(loop), values.cenx ?? NaN, values.ceny ?? NaN));
  const bodies = inner.map((loop, b) => {
    const position = centroid(polygonOutline(placesOf(loop))).map((part) => Number(part.toFixed(6))) as Point;
    return { name: `body${b + 1}`, shape: shapeOf(loop, position), position, ...(moving.includes(loop) && { motion }) };
  });
  const remarks: [boolean, string][] = [
    [true, 'The nodes of dom.txt give only the outlines: new ones are placed.'],
    [inner.length > 0, 'The psi of a body no longer applies: it follows from the flow.'],
    [
      inner.some((loop) => loop.some(({ sliding }) => sliding)),
      'The velt of a body no longer applies: give the body a prescribed motion.',
    ],
    [moving.length > 0 && !marked.length, 'No node has type 4, so the body round (cenx, ceny) is put on the springs.'],
    [Boolean(motion) && !moving.length, 'No node has type 4 and no body lies round (cenx, ceny), so nothing moves.'],
    [moving.length > 1, 'Each moving body now has springs of its own.'],
    [
      moving.length > 0,
      "The springs bear the true force of pressure and shear, so the motion differs from the thesis's.",
    ],
  ];
  notes.push(...remarks.flatMap(([applies, text]) => (applies ? text : [])));
  const fluid = { density: 1, kinematicViscosity: 1 / need('re') };
  return {
    notes,
    case: {
      name,
      description: notes.join(' '),
      fluid,
      reference: { speed: 1, length: 1 },
      domain: domainOf(outer),
      bodies,
      time: { end: need('t') },
    },
  };
}
