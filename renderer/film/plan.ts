/** What a film is to be: its size, and the simulated time of each of its frames. */
import { formatNumber, parseNumber } from '../format.ts';

export interface FilmPlan {
  width: number;
  height: number;
  /** Frames to a second. */
  rate: number;
  /** The film's length on the clock. */
  seconds: number;
  from: number;
  to: number;
}

export const filmFormats = { mp4: 'MP4', webm: 'WebM', gif: 'GIF', png: 'PNG frames' };

export type FilmFormat = keyof typeof filmFormats;

export type PlanTexts = Record<keyof FilmPlan, string>;

export const frameCount = ({ rate, seconds }: FilmPlan): number => Math.max(2, Math.round(rate * seconds));

/** Evenly spaced from `from` to `to`, however the run's own frames are spaced. A loop leaves `to` to its first frame. */
export function frameTimes(plan: FilmPlan, loop = false): number[] {
  const count = frameCount(plan);
  return Array.from({ length: count }, (_, k) => plan.from + ((plan.to - plan.from) * k) / (loop ? count : count - 1));
}

/** The plan that the texts give for a run that has reached `last`, or what is wrong with each. */
export function readPlan(
  texts: PlanTexts,
  last: number,
  format: FilmFormat = 'mp4',
): { plan?: FilmPlan; mistakes: Partial<PlanTexts> } {
  const mistakes: Partial<PlanTexts> = {};
  function read(key: keyof FilmPlan, low: number, high: number, whole = false): number {
    const value = parseNumber(texts[key]) ?? NaN;
    // The limit may have been typed as it is shown, to six digits.
    if (!(value >= low && value <= high * (1 + 1e-5)) || (whole && !Number.isInteger(value))) {
      mistakes[key] = `Give a ${whole ? 'whole ' : ''}number from ${formatNumber(low, 6)} to ${formatNumber(high, 6)}.`;
    }
    return Math.min(value, high);
  }
  const plan = {
    width: read('width', 240, 4096, true),
    height: read('height', 160, 4096, true),
    rate: read('rate', 1, format === 'gif' ? 50 : 120, true),
    seconds: read('seconds', 0.1, 600),
    from: read('from', 0, last),
    to: read('to', 0, last),
  };
  if (plan.to <= plan.from) mistakes.to ??= 'Give a time later than the start.';
  return Object.keys(mistakes).length ? { mistakes } : { plan, mistakes };
}
