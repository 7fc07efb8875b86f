import type { ResolvedCase } from '../../src/case/schema.ts';

/** The seconds in which to show `duration` of a run: about one shedding cycle to a second, within reason. */
export function playingTime(duration: number, { speed, length }: ResolvedCase['reference']): number {
  return Math.min(60, Math.max(4, Math.round((duration * speed) / length / 5)));
}
