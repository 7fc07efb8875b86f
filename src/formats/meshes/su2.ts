/** A mesh of one zone in SU2's text format. */
import { cellKinds, meshFault, Rows, type Cell, type CellKind, type MeshFile } from './mesh.ts';

const kinds: Partial<Record<number, CellKind>> = {
  3: 'line',
  5: 'triangle',
  9: 'quadrilateral',
  10: 'tetrahedron',
  12: 'hexahedron',
  13: 'prism',
  14: 'pyramid',
};

export const isSu2 = (text: string): boolean => /^\s*NDIME\s*=/im.test(text.slice(0, 20_000));

function readCell(rows: Rows): Cell {
  const [type, ...nodes] = rows.numbers(3);
  const kind = kinds[type] ?? rows.refuse(`has an element of the unknown type ${type}`);
  if (nodes.length < cellKinds[kind].corners) rows.refuse(`has a ${kind} with too few nodes`);
  return { kind, nodes: nodes.slice(0, cellKinds[kind].corners) };
}

export function readSu2(text: string, name: string): MeshFile {
  const rows = new Rows(text, name);
  const [points, cells, places]: [number[], Cell[], MeshFile['places']] = [[], [], []];
  const boundaries = new Map<string, Set<number>>();
  let [dimension, marker, markers] = [0, '', NaN];
  for (let line = rows.text(); line !== null; line = rows.text()) {
    const [key, value = ''] = line.split('=').map((part) => part.trim());
    const count = parseInt(value);
    const times = (read: () => void): void => {
      if (!(count >= 0)) rows.refuse('gives no count');
      for (let k = 0; k < count; k++) read();
    };
    switch (key.toUpperCase()) {
      case 'NDIME':
        if (dimension) rows.refuse('starts a second zone', 'Give each zone in a file of its own.');
        dimension = count === 2 || count === 3 ? count : rows.refuse('gives neither 2 nor 3 dimensions');
        break;
      case 'NELEM':
        times(() => cells.push(readCell(rows)));
        break;
      case 'NPOIN':
        times(() => {
          const [x, y, z] = rows.numbers(dimension);
          points.push(x, y, dimension === 3 ? z : 0);
          places.push({ id: places.length, line: rows.at, field: 0 });
        });
        break;
      case 'NMARK':
        markers = count;
        break;
      case 'MARKER_TAG':
        marker = value;
        markers--;
        break;
      case 'MARKER_ELEMS': {
        const nodes = boundaries.get(marker) ?? new Set<number>();
        boundaries.set(marker, nodes);
        times(() => readCell(rows).nodes.forEach((node) => nodes.add(node)));
      }
    }
  }
  if (markers !== 0) throw meshFault(name, 'does not have as many markers as its NMARK says');
  const stray = (node: number): boolean => !places[node];
  if (cells.some(({ nodes }) => nodes.some(stray)) || [...boundaries.values()].some((nodes) => [...nodes].some(stray)))
    throw meshFault(name, `has an element with a point that is not among its ${places.length}`);
  if (cells.some(({ kind }) => cellKinds[kind].dimension !== dimension))
    throw meshFault(name, `has a cell that is not of ${dimension} dimensions`);
  return {
    format: 'SU2',
    dimension,
    points: Float64Array.from(points),
    cells,
    boundaries,
    lines: rows.lines,
    places,
    written: dimension,
  };
}
