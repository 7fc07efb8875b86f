/** A model's points with their moves in each mode, thinned and widened so that a spline can be laid through them. */
import { cross, type Vector } from './modal.ts';

export interface Sample {
  at: Vector;
  /** For each mode: three translations, and perhaps three rotations. */
  moves: number[][];
}

export const spreadOf = (samples: Sample[], along: (at: Vector) => number): number =>
  samples.reduce((most, { at }) => Math.max(most, along(at)), -Infinity) -
  samples.reduce((least, { at }) => Math.min(least, along(at)), Infinity);

export const sizeOf = (samples: Sample[]): number =>
  Math.max(...[0, 1, 2].map((k) => spreadOf(samples, (at) => at[k])));

/** The mean of each set of samples that share a key. A mean keeps any rigid motion exactly. */
export function merged(samples: Sample[], keyOf: (at: Vector) => unknown): Sample[] {
  const groups = new Map<unknown, Sample[]>();
  for (const sample of samples) {
    const key = keyOf(sample.at);
    if (!groups.get(key)?.push(sample)) groups.set(key, [sample]);
  }
  return [...groups.values()].map((group) => {
    const mean = (pick: (sample: Sample) => number[]): number[] =>
      pick(group[0]).map((_, k) => group.reduce((sum, sample) => sum + pick(sample)[k], 0) / group.length);
    return { at: mean(({ at }) => at) as Vector, moves: group[0].moves.map((_, m) => mean(({ moves }) => moves[m])) };
  });
}

export function thinned(samples: Sample[], most: number): Sample[] {
  for (let cell = 1e-4 * (sizeOf(samples) || 1); ; cell *= 1.5) {
    const keyOf = (at: Vector): string => at.map((part) => Math.round(part / cell + 0.123)).join();
    if (new Set(samples.map(({ at }) => keyOf(at))).size <= most) return merged(samples, keyOf);
  }
}

/** The point at the end of a rigid arm. The sample must have rotations. */
export const onArm = ({ at, moves }: Sample, arm: number[]): Sample => ({
  at: at.map((part, k) => part + arm[k]) as Vector,
  moves: moves.map((move) => cross(move.slice(3), arm).map((part, k) => move[k] + part)),
});
