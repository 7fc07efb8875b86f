/** The flow at every node: where the node is, and what follows from ψ and ω there. */
import { indices } from '../cloud/cloud.ts';
import { Mapping, METRIC } from '../cloud/mapping.ts';
import { DX, DXX, DXY, DY, LAPLACIAN, LEAVE_ONE_OUT } from '../linear/kernels.ts';
import type { Discretisation } from './discretisation.ts';
import type { Push } from './problem.ts';

/** The numbers that `Field.derivatives` starts with at each node. */
export const [PSI_X, OMEGA_X, PSI_Y, OMEGA_Y] = [2 * DX, 2 * DX + 1, 2 * DY, 2 * DY + 1];
export const [PSI_LAPLACIAN, OMEGA_LAPLACIAN, OMEGA_ROUGHNESS] = [
  2 * LAPLACIAN,
  2 * LAPLACIAN + 1,
  2 * LEAVE_ONE_OUT + 1,
];

export class Field {
  readonly all: Int32Array;
  readonly mapping: Mapping;
  readonly positions: Float64Array;
  /** Of the boundary nodes, as moved. */
  readonly normals: Float64Array;
  readonly lengths: Float64Array;
  /** The nodes' own velocity w. */
  readonly nodeVelocity: Float64Array;
  /** The derivatives of ψ and ω in x and y, `stride` numbers for each node. */
  readonly derivatives: Float64Array;
  readonly stride: number;
  readonly viscosity: Float64Array;
  /** The force on the fluid, and its curl. */
  readonly force: Float64Array;
  readonly source: Float64Array;
  /** The velocity of the boundary nodes, where it is given. */
  readonly wallVelocity: Float64Array;
  /** What `findHeadGradient` gives: u, then u·∂x/∂ξ, ∂H/∂ξ and |u|²/2 − u·w. */
  readonly velocity: Float64Array;
  readonly covariant: Float64Array;
  readonly headGradient: Float64Array;
  readonly kinetic: Float64Array;
  private readonly space: Discretisation;
  private readonly held: Uint8Array;
  private pushed = false;

  constructor(space: Discretisation) {
    const { layout, operators, nodes, kinds } = space;
    const pairs = (): Float64Array => new Float64Array(2 * nodes);
    this.space = space;
    this.all = indices(0, nodes);
    this.mapping = new Mapping(layout, operators);
    this.positions = this.mapping.positions;
    this.normals = layout.normals.slice();
    this.lengths = layout.lengths.slice();
    this.derivatives = operators.allocate();
    this.stride = operators.stride;
    this.viscosity = new Float64Array(nodes);
    this.source = new Float64Array(nodes);
    this.kinetic = new Float64Array(nodes);
    this.nodeVelocity = pairs();
    this.force = pairs();
    this.velocity = pairs();
    this.covariant = pairs();
    this.headGradient = pairs();
    this.wallVelocity = new Float64Array(2 * kinds.length);
    this.held = new Uint8Array(nodes).map((_, i) => (kinds[i] === 'wall' || kinds[i] === 'inflow' ? 1 : 0));
  }

  /** Follows a change of the mapping's displacement. */
  move(): void {
    const { normals, lengths } = this.space.layout;
    const { tangents } = this.mapping;
    this.mapping.update();
    for (let i = 0; i < lengths.length; i++) {
      const nx = tangents[4 * i + 3] * normals[2 * i] - tangents[4 * i + 1] * normals[2 * i + 1];
      const ny = tangents[4 * i] * normals[2 * i + 1] - tangents[4 * i + 2] * normals[2 * i];
      const stretch = Math.sqrt(nx * nx + ny * ny);
      this.normals[2 * i] = nx / stretch;
      this.normals[2 * i + 1] = ny / stretch;
      this.lengths[i] = lengths[i] * stretch;
    }
  }

  push(pushes: Push[], t: number): void {
    const { force, source, positions } = this;
    if (this.pushed) for (const values of [force, source]) values.fill(0);
    const active = pushes.filter(({ start, duration }) => t > start && t < start + duration);
    this.pushed = active.length > 0;
    for (const { at, force: peak, radius, start, duration } of active) {
      const strength = Math.sin((Math.PI * (t - start)) / duration) ** 2;
      for (let i = 0; i < source.length; i++) {
        const dx = (positions[2 * i] - at[0]) / radius;
        const dy = (positions[2 * i + 1] - at[1]) / radius;
        const share = strength * Math.exp(-dx * dx - dy * dy);
        force[2 * i] += share * peak[0];
        force[2 * i + 1] += share * peak[1];
        source[i] += (2 * share * (dy * peak[0] - dx * peak[1])) / radius;
      }
    }
  }

  differentiate(state: Float64Array, rows: Int32Array): void {
    const { derivatives: d } = this;
    const { metric } = this.mapping;
    this.space.operators.apply(state, d, rows === this.all ? null : rows);
    if (this.space.operators.count === 4) return;
    for (let r = 0; r < rows.length; r++) {
      const m = METRIC * rows[r];
      for (let at = 12 * rows[r], end = at + 2; at < end; at++) {
        const xi = d[at + 2 * DX];
        const eta = d[at + 2 * DY];
        d[at + 2 * DX] = metric[m] * xi + metric[m + 1] * eta;
        d[at + 2 * DY] = metric[m + 2] * xi + metric[m + 3] * eta;
        d[at + 2 * LAPLACIAN] =
          metric[m + 4] * xi +
          metric[m + 5] * eta +
          metric[m + 6] * d[at + 2 * LAPLACIAN] +
          metric[m + 7] * d[at + 2 * DXX] +
          metric[m + 8] * d[at + 2 * DXY];
      }
    }
  }

  /**
   * The momentum equation, in the coordinates ξ of the cloud at rest:
   *   ∂H/∂ξ = ∂x/∂ξ · [ν ẑ × ∇ω − ω ẑ × (u − w) + f] − d/dt (u · ∂x/∂ξ),   H = p + |u|²/2 − u·w.
   * It needs no derivatives beyond those of `differentiate`. Here d/dt = rate × (the new value) + memory.
   */
  findHeadGradient(state: Float64Array, rate: number, memory: Float64Array, rows: Int32Array): void {
    const { derivatives: d, stride, nodeVelocity, wallVelocity, viscosity, force, held } = this;
    const { velocity, covariant, headGradient, kinetic } = this;
    const { tangents } = this.mapping;
    for (let r = 0; r < rows.length; r++) {
      const i = rows[r];
      const u = (velocity[2 * i] = held[i] ? wallVelocity[2 * i] : d[stride * i + PSI_Y]);
      const v = (velocity[2 * i + 1] = held[i] ? wallVelocity[2 * i + 1] : -d[stride * i + PSI_X]);
      const wx = nodeVelocity[2 * i];
      const wy = nodeVelocity[2 * i + 1];
      const omega = state[2 * i + 1];
      const fx = force[2 * i] - viscosity[i] * d[stride * i + OMEGA_Y] + omega * (v - wy);
      const fy = force[2 * i + 1] + viscosity[i] * d[stride * i + OMEGA_X] - omega * (u - wx);
      for (let axis = 0, k = 2 * i; axis < 2; axis++, k++) {
        covariant[k] = tangents[2 * k] * u + tangents[2 * k + 1] * v;
        headGradient[k] = tangents[2 * k] * fx + tangents[2 * k + 1] * fy - rate * covariant[k] - memory[k];
      }
      kinetic[i] = u * (u / 2 - wx) + v * (v / 2 - wy);
    }
  }
}
