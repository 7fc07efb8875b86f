/** A second-order stand-in for the flow's Jacobian, on the compact stencils, as a matrix of 2 × 2 blocks. */

import { dissect, ranks, undirected } from '../linear/dissection.ts';
import {
  DERIVATIVES,
  DX,
  DY,
  LAPLACIAN,
  LEAVE_ONE_OUT,
  METRIC,
  weightsAt,
  type BlockMatrix,
} from '../linear/kernels.ts';
import type { Discretisation } from './discretisation.ts';
import type { Equations } from './equations.ts';
import { OMEGA_X, OMEGA_Y, PSI_X, PSI_Y, type Field } from './field.ts';
import { penalties } from './wall-formula.ts';

/** Each row holds its node's own block, then one for each of its neighbours. ψ is measured in units of h². */
export function blankJacobian({ layout, compact, nodes }: Discretisation): BlockMatrix {
  const [from, to]: number[][] = [[], []];
  const counts = new Int32Array(nodes);
  for (let i = 0; i < nodes; i++) {
    for (let k = compact.starts[i]; k < compact.starts[i + 1] && compact.neighbours[k] !== i; k++, counts[i]++) {
      from.push(i);
      to.push(compact.neighbours[k]);
    }
  }
  const { order, halves } = dissect(layout.positions, undirected(nodes, from, to));
  const rank = ranks(order);
  const starts = new Int32Array(nodes + 1);
  const columns = new Int32Array(nodes + from.length);
  order.forEach((i, row) => {
    starts[row + 1] = starts[row] + 1 + counts[i];
    columns[starts[row]] = row;
    for (let k = 0; k < counts[i]; k++) columns[starts[row] + 1 + k] = rank[compact.neighbours[compact.starts[i] + k]];
  });
  const rowScales = new Float32Array(2 * nodes);
  const columnScales = rowScales.map((_, k) => (k % 2 ? 1 : layout.spacing[order[k >> 1]] ** 2));
  return { order, halves, starts, columns, blocks: new Float32Array(4 * columns.length), rowScales, columnScales };
}

/** For each node: u − w, ∇ω, then ∂ξ/∂x, ∂η/∂x, ∂ξ/∂y and ∂η/∂y, then ν. */
export const COEFFICIENTS = 9;

/** Copies what the Jacobian depends on, at the state that was last linearised. */
export function takeCoefficients({ derivatives: d, nodeVelocity, metric, viscosity }: Field, out: Float32Array): void {
  for (let i = 0, at = 0; at < out.length; i++, at += COEFFICIENTS) {
    out[at] = d[DERIVATIVES * i + PSI_Y] - nodeVelocity[2 * i];
    out[at + 1] = -d[DERIVATIVES * i + PSI_X] - nodeVelocity[2 * i + 1];
    out[at + 2] = d[DERIVATIVES * i + OMEGA_X];
    out[at + 3] = d[DERIVATIVES * i + OMEGA_Y];
    for (let k = 0; k < 4; k++) out[at + 4 + k] = metric[METRIC * i + k];
    out[at + 8] = viscosity[i];
  }
}

/** Each entry of a block is a mix of ∂x, ∂y, ∇², leave-one-out and the identity. These say where each mix starts. */
const [PSI_PSI, PSI_OMEGA, OMEGA_PSI, OMEGA_OMEGA, SELF] = [0, 5, 10, 15, 4];

function mixAt({ space, problem }: Equations, i: number, c: Float32Array, rate: number, mix: Float64Array): void {
  const { spacing, damping, normals } = space.layout;
  const at = COEFFICIENTS * i;
  for (let k = 0; k < mix.length; k++) mix[k] = 0;
  if (i >= space.kinds.length) {
    mix[PSI_PSI + LAPLACIAN] = mix[PSI_OMEGA + SELF] = 1;
    mix[OMEGA_PSI + DX] = -c[at + 3];
    mix[OMEGA_PSI + DY] = c[at + 2];
    mix[OMEGA_OMEGA + DX] = c[at];
    mix[OMEGA_OMEGA + DY] = c[at + 1];
    mix[OMEGA_OMEGA + LAPLACIAN] = -c[at + 8];
    mix[OMEGA_OMEGA + LEAVE_ONE_OUT] = (damping[i] * Math.sqrt(c[at] ** 2 + c[at + 1] ** 2)) / spacing[i];
    mix[OMEGA_OMEGA + SELF] = rate;
    return;
  }
  const normal = [4, 6].map((k) => c[at + k] * normals[2 * i] + c[at + k + 1] * normals[2 * i + 1]);
  const [nx, ny] = normal.map((part) => part / Math.hypot(...normal));
  if (space.kinds[i] === 'outlet') {
    mix.set([nx, ny], PSI_PSI + DX);
    mix.set([nx, ny], OMEGA_OMEGA + DX);
    return;
  }
  mix[PSI_PSI + SELF] = mix[OMEGA_OMEGA + SELF] = 1;
  const penalty = penalties[problem.scheme.wallVorticity] / spacing[i];
  if (space.kinds[i] !== 'vorticity') mix.set([penalty * nx, penalty * ny, 1], OMEGA_PSI + DX);
}

/** Fills the blocks, and scales each row so that its largest entry is 1. */
export function fillJacobian(
  equations: Equations,
  c: Float32Array,
  rate: number,
  { order, starts, blocks, rowScales }: BlockMatrix,
): void {
  const { layout, compact } = equations.space;
  const { spacing } = layout;
  const { weights, neighbours } = compact;
  const mix = new Float64Array(20);
  const plane = weightsAt(compact.starts, 0, LAPLACIAN);
  for (let row = 0; row < order.length; row++) {
    const i = order[row];
    mixAt(equations, i, c, rate, mix);
    const own = 4 * starts[row];
    const end = 4 * starts[row + 1];
    const width = compact.starts[i + 1] - compact.starts[i];
    const xiX = c[COEFFICIENTS * i + 4];
    const etaX = c[COEFFICIENTS * i + 5];
    const xiY = c[COEFFICIENTS * i + 6];
    const etaY = c[COEFFICIENTS * i + 7];
    const both = etaX * etaX + etaY * etaY;
    for (let e = 0; e < 4; e++) blocks[own + e] = mix[5 * e + SELF];
    for (let at = own + 4, k = compact.starts[i], w = weightsAt(compact.starts, i, DX); at < end; at += 4, k++, w++) {
      const dx = xiX * weights[w] + etaX * weights[w + width];
      const dy = xiY * weights[w] + etaY * weights[w + width];
      const laplacian =
        both * weights[w + plane] +
        (xiX * xiX + xiY * xiY - both) * weights[w + 2 * plane] +
        2 * (xiX * etaX + xiY * etaY) * weights[w + 2 * plane + width];
      const rough = weights[w + plane + width];
      const h = spacing[neighbours[k]];
      for (let e = 0; e < 4; e++) {
        const entry =
          mix[5 * e + DX] * dx +
          mix[5 * e + DY] * dy +
          mix[5 * e + LAPLACIAN] * laplacian +
          mix[5 * e + LEAVE_ONE_OUT] * rough;
        blocks[own + e] -= entry;
        blocks[at + e] = e % 2 ? entry : entry * h * h;
      }
    }
    for (let equation = 0; equation < 2; equation++) {
      const first = own + 2 * equation;
      blocks[first] *= spacing[i] ** 2;
      let largest = 0;
      for (let at = first; at < end; at += 4)
        largest = Math.max(largest, Math.abs(blocks[at]), Math.abs(blocks[at + 1]));
      for (let at = first; at < end; at += 4) {
        blocks[at] /= largest;
        blocks[at + 1] /= largest;
      }
      rowScales[2 * row + equation] = 1 / largest;
    }
  }
}
