/** Which plots a run has, and what is on each. */
import type { SignalName } from '../../src/case/results.ts';
import type { ResolvedCase } from '../../src/case/schema.ts';
import { freedomsOf, signalWords, type Signal } from './signals.ts';

/** One thing that a plot can show: curves in the same units. */
export interface Chart {
  title: string;
  curves: { label: string; column: number }[];
}

/** The plots from top to bottom, each with the charts that it can be switched between. */
export function plotsOf({ bodies, probes }: ResolvedCase, names: SignalName[]): Chart[][] {
  function chart(title: string, signals: Signal[]): Chart {
    const curves = names.flatMap(({ group, owner, signal }, column) => {
      const body = group === 'bodies' ? bodies.find(({ name }) => name === owner) : undefined;
      const held = body && ['x', 'y', 'angle'].includes(signal) && !freedomsOf(body).some((key) => key === signal);
      const prefix = (body ? bodies : probes).length > 1 || !body ? `${owner} ` : '';
      return signals.includes(signal) && !held ? [{ label: prefix + signalWords[signal].short, column }] : [];
    });
    return { title, curves };
  }
  const plots = [
    [chart('Displacement', ['x', 'y']), chart('Angle (°)', ['angle'])],
    [
      chart('Force coefficients', ['cd', 'cl']),
      chart('Moment coefficient', ['cm']),
      chart('Forces per unit span', ['fx', 'fy']),
      chart('Torque per unit span', ['torque']),
    ],
    [
      chart('Velocity at probes', ['u', 'v']),
      chart('Pressure at probes', ['p']),
      chart('Vorticity at probes', ['omega']),
      chart('Streamfunction at probes', ['psi']),
    ],
  ];
  return plots.map((charts) => charts.filter(({ curves }) => curves.length)).filter((charts) => charts.length);
}

/** The ends of a plot's vertical axis. The start of a run is left out, since its kick can dwarf all that follows. */
export function verticalRange(curves: Float64Array[]): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const values of curves) {
    for (const value of values.subarray(Math.floor(values.length / 15))) {
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  }
  if (!(low <= high)) return [-1, 1];
  const room = Math.max(0.08 * (high - low), 1e-3 * Math.max(-low, high)) || 1;
  return [low - room, high + room];
}
