/**
 * The head H = p + |u|²/2 − u·w, where w is the nodes' velocity, found from its gradient g by least squares over
 * the links between nodes. All of it lives in the coordinates of the cloud at rest, so it is factorised once.
 */
import { cornersOf } from '../cloud/cloud.ts';
import { tune } from '../cloud/tune.ts';
import type { Point } from '../geometry/outline.ts';
import { dot } from '../linear/dense.ts';
import { DX, DY } from '../linear/kernels.ts';
import { GraphLaplacian, type Links } from '../linear/laplacian.ts';
import type { Discretisation } from './discretisation.ts';

export const heads = tune({
  trustReach: 6,
  coarseTrust: 2,
  band: 6,
  cornerInner: 2,
  cornerOuter: 6,
  cornerBand: 9,
  trustPower: 4,
});

/** The sides of `triangles` that join two of `nodes`, numbered by their places in it. */
function linksAmong({ layout }: Discretisation, triangles: Uint32Array, nodes: Int32Array): Links {
  const { positions, spacing } = layout;
  const corners = cornersOf(layout);
  const place = new Int32Array(spacing.length).fill(-1);
  nodes.forEach((node, k) => (place[node] = k));
  const [from, to, weights]: number[][] = [[], [], []];
  const boundary = layout.lengths.length;
  triangles.forEach((a, k) => {
    const b = triangles[k % 3 === 2 ? k - 2 : k + 1];
    // An inner side comes twice, once each way. One between boundary nodes may come once, and twice does no harm.
    if (place[a] < 0 || place[b] < 0 || (a > b && a >= boundary)) return;
    const h = (spacing[a] + spacing[b]) / 2;
    const [x, y] = [(positions[2 * a] + positions[2 * b]) / 2, (positions[2 * a + 1] + positions[2 * b + 1]) / 2];
    const clear = corners.reduce(
      (least, { at, plainSpacing }) =>
        Math.min(least, Math.hypot(x - at[0], y - at[1]) / (heads.trustReach * plainSpacing)),
      1,
    );
    from.push(place[a]);
    to.push(place[b]);
    // The gradient is singular at a sharp corner, and less accurate where the cloud is coarse.
    weights.push((1e-8 + clear ** heads.trustPower) / (nodes.length === spacing.length ? h ** heads.coarseTrust : 1));
  });
  return { from: Int32Array.from(from), to: Int32Array.from(to), weights: Float64Array.from(weights) };
}

export class HeadFit {
  readonly nodes: Int32Array;
  /** H at each of `nodes`, up to a constant, as of the last `solve`. */
  readonly head: Float64Array;
  private readonly space: Discretisation;
  private readonly links: Links;
  private readonly laplacian: GraphLaplacian;
  /** The rise of H along each link. */
  private readonly rises: Float64Array;

  constructor(space: Discretisation, triangles: Uint32Array, nodes: Int32Array) {
    const { positions } = space.layout;
    this.space = space;
    this.nodes = nodes;
    this.links = linksAmong(space, triangles, nodes);
    this.laplacian = new GraphLaplacian(
      new Float64Array(2 * nodes.length).map((_, k) => positions[2 * nodes[k >> 1] + (k & 1)]),
      this.links,
    );
    this.head = new Float64Array(nodes.length);
    this.rises = new Float64Array(this.links.from.length);
  }

  /** Integrates g along each link e from a to b:  (g_a + g_b)·e / 2 + e·(∇g_a − ∇g_b)·e / 12, which is fourth order. */
  solve(gradient: Float64Array, scratch: Float64Array): void {
    const { nodes, rises } = this;
    const { from, to } = this.links;
    const { operators, layout } = this.space;
    const { positions } = layout;
    operators.apply(gradient, scratch, nodes);
    for (let k = 0; k < from.length; k++) {
      const a = nodes[from[k]];
      const b = nodes[to[k]];
      const ex = positions[2 * b] - positions[2 * a];
      const ey = positions[2 * b + 1] - positions[2 * a + 1];
      const da = operators.stride * a;
      const db = operators.stride * b;
      const bend =
        ex *
          (ex * (scratch[da + 2 * DX] - scratch[db + 2 * DX]) +
            ey * (scratch[da + 2 * DX + 1] - scratch[db + 2 * DX + 1])) +
        ey *
          (ex * (scratch[da + 2 * DY] - scratch[db + 2 * DY]) +
            ey * (scratch[da + 2 * DY + 1] - scratch[db + 2 * DY + 1]));
      rises[k] =
        (ex * (gradient[2 * a] + gradient[2 * b]) + ey * (gradient[2 * a + 1] + gradient[2 * b + 1])) / 2 + bend / 12;
    }
    this.fit(rises);
  }

  /**
   * Returns a function that gives the rise of H once round `inside`, as of the last `solve`. It is the share in the
   * rises of the one circulating pattern that no single-valued H can fit.
   */
  jumpRound(inside: Point): () => number {
    const { nodes, head } = this;
    const { from, to, weights } = this.links;
    const { positions } = this.space.layout;
    const turns = weights.map((_, k) => {
      const [a, b] = [2 * nodes[from[k]], 2 * nodes[to[k]]];
      const [ax, ay, bx, by] = [
        positions[a] - inside[0],
        positions[a + 1] - inside[1],
        positions[b] - inside[0],
        positions[b + 1] - inside[1],
      ];
      return Math.atan2(ax * by - ay * bx, ax * bx + ay * by) / (2 * Math.PI);
    });
    this.fit(turns);
    const pattern = turns.map((turn, k) => weights[k] * (turn - head[to[k]] + head[from[k]]));
    const norm = dot(pattern, turns);
    return () => dot(pattern, this.rises) / norm;
  }

  private fit(rises: Float64Array): void {
    const { from, to, weights } = this.links;
    const head = this.head.fill(0);
    for (let k = 0; k < from.length; k++) {
      head[to[k]] += weights[k] * rises[k];
      head[from[k]] -= weights[k] * rises[k];
    }
    this.laplacian.solve(head);
  }
}
