/** A run's signals, each with the size against which it counts as large or as noise. */
import { signalNames, type SignalName } from '../case/results.ts';
import type { ResolvedCase } from '../case/schema.ts';
import type { Series } from './series.ts';

export interface Signal extends Series, SignalName {
  scale: number;
  /** Whether the case gives it, as it does a prescribed motion. */
  prescribed: boolean;
}

/** An amplitude below this share of the scale is solver noise. */
export const noiseFloor = 5e-5;

export const signalLabel = ({ signal, owner }: SignalName): string => `${signal} of "${owner}"`;

const isPrescribed = ({ bodies }: ResolvedCase, { group, owner, signal }: SignalName): boolean =>
  group === 'bodies' &&
  ['x', 'y', 'angle'].includes(signal) &&
  bodies.some(({ name, motion }) => name === owner && motion?.type === 'prescribed');

export function scaledSignals(resolved: ResolvedCase, times: Float64Array, columns: Float64Array[]): Signal[] {
  const { speed, length } = resolved.reference;
  const pressure = resolved.fluid.density * speed ** 2;
  const force = (pressure * length) / 2;
  const scales: Record<SignalName['signal'], number> = {
    ...{ cd: 1, cl: 1, cm: 1, fx: force, fy: force, torque: force * length },
    ...{ x: length, y: length, angle: 180 / Math.PI },
    ...{ u: speed, v: speed, p: pressure, psi: speed * length, omega: speed / length },
  };
  // Noise grows with the value itself where that is far above its scale, as drag is in creeping flow.
  return signalNames(resolved).map((name, k) => ({
    ...name,
    times,
    values: columns[k],
    prescribed: isPrescribed(resolved, name),
    scale: Math.max(scales[name.signal], Math.abs(columns[k].at(-1) ?? 0) / 5),
  }));
}
