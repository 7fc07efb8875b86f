/** Nodes on the boundary. Each sits in the middle of an equal share of ∫ ds / h, so none falls on a corner. */
import type { Point } from '../geometry/outline.ts';
import type { Piece } from './region.ts';
import type { Spacing } from './spacing.ts';

export interface BoundaryNode {
  at: Point;
  normal: Point;
  length: number;
  along: number;
  /** Where its share of the boundary begins. */
  from: Point;
}

/** `phase`, from 0 to 1, slides the nodes of a closed piece round it by that share of their spacing. */
export function boundaryNodes(piece: Piece, spacing: Spacing, phase: number): BoundaryNode[] {
  const [distances, counts] = [[0], [0]];
  for (let s = 0, h = spacing(...piece.at(0)); s < piece.length;) {
    const step = Math.min(h / 3, piece.length - s);
    h = spacing(...piece.at(s + step / 2));
    distances.push((s = step < piece.length - s ? s + step : piece.length));
    counts.push(counts.at(-1)! + step / h);
  }
  const total = counts.at(-1)!;
  const nodes = Math.max(piece.closed ? 12 : 2, Math.round(total));

  let k = 1;
  const marks = Array.from({ length: 2 * nodes + 1 }, (_, m) => {
    const share = (m / 2 + (piece.closed ? phase : 0)) / nodes;
    const laps = share > 1 ? 1 : 0;
    const count = (share - laps) * total;
    if (count < counts[k - 1]) k = 1;
    while (k < counts.length - 1 && counts[k] < count) k++;
    const part = (count - counts[k - 1]) / (counts[k] - counts[k - 1] || 1);
    return laps * piece.length + distances[k - 1] + part * (distances[k] - distances[k - 1]);
  });
  return Array.from({ length: nodes }, (_, i) => {
    const [from, middle, to] = marks.slice(2 * i, 2 * i + 3);
    return {
      at: piece.at(middle),
      normal: piece.normal(from, to),
      length: to - from,
      along: middle / piece.length,
      from: piece.at(from),
    };
  });
}
