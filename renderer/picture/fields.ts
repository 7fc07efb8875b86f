/** The fields that can be pictured, and their colours. */
import { interpolateLab, piecewise } from 'd3-interpolate';
import {
  interpolateInferno,
  interpolateOrRd,
  interpolateViridis,
  interpolateYlGnBu,
  schemeRdBu,
} from 'd3-scale-chromatic';
import type { Frame } from '../../src/case/results.ts';

/** A CSS `rgb()` or hexadecimal colour for each number from 0 to 1. */
export type ColourMap = (share: number) => string;

export interface Field {
  label: string;
  /** In place of the label, over the colour map. */
  legend?: string;
  values(frame: Frame): Float32Array;
  colours(dark: boolean): ColourMap;
}

const blueToYellow: ColourMap = (share) => interpolateYlGnBu(1 - share);
const blueWhiteRed: ColourMap = piecewise(interpolateLab, schemeRdBu[11].toReversed());
/** Lightness rises evenly on both sides of a dark zero. */
const blueBlackRed: ColourMap = piecewise(interpolateLab, ['#b5e2ff', '#2f7fc1', '#171d25', '#c9532f', '#ffd6a8']);

export const fields = {
  vorticity: {
    label: 'Vorticity',
    values: ({ omega }) => omega,
    colours: (dark) => (dark ? blueBlackRed : blueWhiteRed),
  },
  speed: {
    label: 'Speed',
    values: ({ u, v }) => u.map((along, i) => Math.hypot(along, v[i])),
    colours: () => interpolateViridis,
  },
  pressure: { label: 'Pressure', values: ({ p }) => p, colours: () => blueToYellow },
  resolution: {
    label: 'Resolution',
    legend: 'Under-resolved above 1',
    values: ({ resolution }) => resolution,
    colours: (dark) => (dark ? interpolateInferno : interpolateOrRd),
  },
} satisfies Record<string, Field>;

export type FieldName = keyof typeof fields;

/** Paints the map from left to right across a rectangle. */
export function paintColourMap(
  context: CanvasRenderingContext2D,
  colours: ColourMap,
  [left, top, width, height]: [number, number, number, number],
): void {
  const stops = 64;
  const gradient = context.createLinearGradient(left, 0, left + width, 0);
  for (let k = 0; k <= stops; k++) gradient.addColorStop(k / stops, colours(k / stops));
  context.fillStyle = gradient;
  context.fillRect(left, top, width, height);
}
