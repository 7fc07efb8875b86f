/** A second-order stand-in for the flow's Jacobian, on the compact stencils, as a matrix of 2 × 2 blocks. */
import { METRIC } from '../cloud/mapping.ts';
import { dissect, ranks, undirected } from '../linear/dissection.ts';
import { DX, DXX, DXY, DY, LAPLACIAN, LEAVE_ONE_OUT } from '../linear/kernels.ts';
import type { Discretisation } from './discretisation.ts';
import { PENALTY, type Equations } from './equations.ts';
import { OMEGA_X, OMEGA_Y, PSI_X, PSI_Y } from './field.ts';

/** Row k belongs to node order[k]. It holds that node's own block, then one for each of its neighbours. */
export interface JacobianPattern {
  order: Int32Array;
  starts: Int32Array;
  columns: Int32Array;
}

export function jacobianPattern({ layout, compact, nodes }: Discretisation): JacobianPattern {
  const [from, to]: number[][] = [[], []];
  const counts = new Int32Array(nodes);
  for (let i = 0; i < nodes; i++) {
    for (let k = compact.starts[i]; k < compact.starts[i + 1] && compact.neighbours[k] !== i; k++, counts[i]++) {
      from.push(i);
      to.push(compact.neighbours[k]);
    }
  }
  const order = dissect(layout.positions, undirected(nodes, from, to));
  const rank = ranks(order);
  const starts = new Int32Array(nodes + 1);
  const columns = new Int32Array(nodes + from.length);
  order.forEach((i, row) => {
    starts[row + 1] = starts[row] + 1 + counts[i];
    columns[starts[row]] = row;
    for (let k = 0; k < counts[i]; k++) columns[starts[row] + 1 + k] = rank[compact.neighbours[compact.starts[i] + k]];
  });
  return { order, starts, columns };
}

/**
 * Fills `blocks` at the state that the flow's residual saw last. The unknown ψ is measured in units of h², and each
 * row is multiplied by the entry that this puts in `rowScales`, so that its largest entry is 1.
 */
export function fillJacobian(
  equations: Equations,
  { order, starts }: JacobianPattern,
  blocks: Float32Array,
  rowScales: Float64Array,
): void {
  const { layout, compact, kinds } = equations.space;
  const { spacing, damping } = layout;
  const { derivatives: d, stride, nodeVelocity, viscosity, normals, mapping } = equations.field;
  const { metric } = mapping;
  const { weights, neighbours } = compact;
  /** Each entry of a block is a mix of ∂x, ∂y, ∇², leave-one-out and the identity. */
  const mix = new Float64Array(20);
  const [PP, PW, WP, WW, SELF] = [0, 5, 10, 15, 4];

  for (let row = 0; row < order.length; row++) {
    const i = order[row];
    const kind = i < kinds.length ? kinds[i] : null;
    mix.fill(0);
    if (kind === null) {
      const u = d[stride * i + PSI_Y] - nodeVelocity[2 * i];
      const v = -d[stride * i + PSI_X] - nodeVelocity[2 * i + 1];
      mix[PP + LAPLACIAN] = mix[PW + SELF] = 1;
      mix[WP + DX] = -d[stride * i + OMEGA_Y];
      mix[WP + DY] = d[stride * i + OMEGA_X];
      mix[WW + DX] = u;
      mix[WW + DY] = v;
      mix[WW + LAPLACIAN] = -viscosity[i];
      mix[WW + LEAVE_ONE_OUT] = (damping[i] * Math.sqrt(u * u + v * v)) / spacing[i];
      mix[WW + SELF] = equations.instant.rate;
    } else if (kind === 'outlet') {
      mix[PP + DX] = mix[WW + DX] = normals[2 * i];
      mix[PP + DY] = mix[WW + DY] = normals[2 * i + 1];
    } else {
      mix[PP + SELF] = mix[WW + SELF] = 1;
      if (kind !== 'vorticity') {
        mix[WP + LAPLACIAN] = 1;
        mix[WP + DX] = (PENALTY / spacing[i]) * normals[2 * i];
        mix[WP + DY] = (PENALTY / spacing[i]) * normals[2 * i + 1];
      }
    }

    const [own, end, m] = [4 * starts[row], 4 * starts[row + 1], METRIC * i];
    const width = compact.starts[i + 1] - compact.starts[i];
    for (let e = 0; e < 4; e++) blocks[own + e] = mix[5 * e + SELF];
    for (let at = own + 4, k = compact.starts[i], w = 6 * k; at < end; at += 4, k++, w++) {
      const xi = weights[w + DX * width];
      const eta = weights[w + DY * width];
      const dx = metric[m] * xi + metric[m + 1] * eta;
      const dy = metric[m + 2] * xi + metric[m + 3] * eta;
      const laplacian =
        metric[m + 4] * xi +
        metric[m + 5] * eta +
        metric[m + 6] * weights[w + LAPLACIAN * width] +
        metric[m + 7] * weights[w + DXX * width] +
        metric[m + 8] * weights[w + DXY * width];
      const rough = weights[w + LEAVE_ONE_OUT * width];
      for (let e = 0; e < 4; e++) {
        const entry =
          mix[5 * e + DX] * dx +
          mix[5 * e + DY] * dy +
          mix[5 * e + LAPLACIAN] * laplacian +
          mix[5 * e + LEAVE_ONE_OUT] * rough;
        blocks[own + e] -= entry;
        blocks[at + e] = e % 2 ? entry : entry * spacing[neighbours[k]] ** 2;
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
