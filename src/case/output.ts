/** Turns a solution into signals, frames and a mesh, in the case's own units. */
import { loopNodes } from '../cloud/cloud.ts';
import type { Equations } from '../flow/equations.ts';
import { readAt, type Reading } from '../flow/probe.ts';
import type { Solution } from '../flow/solution.ts';
import type { Triple } from '../structure/rigid.ts';
import type { Frame, Mesh } from './results.ts';
import type { ResolvedCase } from './schema.ts';
import type { Units } from './units.ts';

export class Output {
  /** The probes that a body has passed over. */
  readonly covered = new Set<string>();
  private readonly given: ResolvedCase;
  private readonly units: Units;
  private readonly equations: Equations;
  private readings: Reading[] | undefined;
  /** The time for which the pressure was last found. */
  private pressureTime = NaN;

  constructor(given: ResolvedCase, units: Units, equations: Equations) {
    this.given = given;
    this.units = units;
    this.equations = equations;
  }

  signals(solution: Solution): Float64Array {
    const { length, speed, density, time } = this.units;
    const { reference, probes } = this.given;
    const force = density * speed ** 2 * length;
    const dynamic = (density * reference.speed ** 2 * reference.length) / 2;
    const bodies = this.poses(solution).flatMap((pose, b) => {
      const [fx, fy, torque] = [
        force * solution.loads[3 * b],
        force * solution.loads[3 * b + 1],
        force * length * solution.loads[3 * b + 2],
      ];
      return [fx / dynamic, fy / dynamic, torque / (dynamic * reference.length), fx, fy, torque, ...pose];
    });
    const atProbes = this.read(solution).flatMap((reading, k) => {
      if (reading.covered) this.covered.add(probes[k].name);
      return [
        speed * reading.of(solution.velocity, 2, 0),
        speed * reading.of(solution.velocity, 2, 1),
        density * speed ** 2 * reading.of(this.pressure(solution)),
        speed * length * reading.of(solution.state, 2, 0),
        reading.of(solution.state, 2, 1) / time,
      ];
    });
    return Float64Array.from([...bodies, ...atProbes]);
  }

  frame(solution: Solution, time: number): Frame {
    const { length, speed, density } = this.units;
    const { nodes } = this.equations.space;
    const pick = (values: Float64Array, unit: number, stride = 1, offset = 0, count = nodes): Float32Array => {
      const out = new Float32Array(count);
      for (let i = 0; i < count; i++) out[i] = unit * values[stride * i + offset];
      return out;
    };
    return {
      time,
      mesh: 0,
      displacement: solution.displacement.length ? pick(solution.displacement, length, 1, 0, 2 * nodes) : null,
      poses: this.poses(solution),
      psi: pick(solution.state, speed * length, 2, 0),
      omega: pick(solution.state, speed / length, 2, 1),
      u: pick(solution.velocity, speed, 2, 0),
      v: pick(solution.velocity, speed, 2, 1),
      p: pick(this.pressure(solution), density * speed ** 2),
    };
  }

  mesh(): Mesh {
    const { origin, length } = this.units;
    const { layout } = this.equations.space;
    return {
      id: 0,
      positions: layout.positions.map((value, k) => origin[k % 2] + length * value),
      triangles: this.equations.triangles,
      loops: Array.from(layout.loopStarts.subarray(1), (_, loop) => Uint32Array.from(loopNodes(layout, loop))),
    };
  }

  /** Forgets what was found for an earlier solution. */
  invalidate(): void {
    this.pressureTime = NaN;
  }

  private poses({ time, coordinates }: Solution): Triple[] {
    const { length } = this.units;
    return this.equations
      .poses(time, coordinates)
      .map(([x, y, angle]) => [length * x, length * y, (180 * angle) / Math.PI]);
  }

  private pressure({ time, headGradient, kinetic }: Solution): Float64Array {
    if (time !== this.pressureTime) this.equations.pressure.solve(headGradient, kinetic);
    this.pressureTime = time;
    return this.equations.pressure.values;
  }

  private read({ displacement }: Solution): Reading[] {
    const { space, nodesMove } = this.equations;
    if (this.given.probes.length === 0) return [];
    if (this.readings && !nodesMove) return this.readings;
    const positions = space.layout.positions.slice();
    for (let k = 0; k < displacement.length; k++) positions[k] += displacement[k];
    return (this.readings = this.given.probes.map(({ at }) => readAt(space, positions, this.units.toSolver(at))));
  }
}
