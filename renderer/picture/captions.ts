/** What is written over a picture: its legend, clock, scale and plot. */
import { tickStep } from 'd3-array';
import { formatNumber } from '../format.ts';
import type { ColourMap } from './fields.ts';
import { label, paintColourMap, stroke, type Easel } from './pen.ts';
import type { Range } from './range.ts';
import type { Point } from '../../src/geometry/outline.ts';
import { curveColour, paddedRange, type Figure } from '../plots/figure.ts';

const inset = 12;

function paintCard({ context, ink }: Easel, left: number, top: number, width: number, height: number): void {
  context.beginPath();
  context.roundRect(left, top, width, height, 6);
  context.fillStyle = ink.card;
  context.fill();
}

export function paintLegend(easel: Easel, title: string, colours: ColourMap, [low, high]: Range): void {
  const { context, view, ink } = easel;
  const [width, height] = [200, 58];
  const [left, top] = [view.width - inset - width, view.height - inset - height];
  paintCard(easel, left, top, width, height);
  label(easel, title, [left + 10, top + 14], ink.text, 'left');
  paintColourMap(context, colours, [left + 10, top + 25, width - 20, 10]);
  label(easel, formatNumber(low, 3), [left + 10, top + 46], ink.text, 'left');
  label(easel, formatNumber((low + high) / 2, 3), [left + width / 2, top + 46], ink.text);
  label(easel, formatNumber(high, 3), [left + width - 10, top + 46], ink.text, 'right');
}

export function paintClock(easel: Easel, text: string): void {
  paintCard(easel, inset, inset, 18 + 6.5 * text.length, 26);
  label(easel, text, [inset + 10, inset + 14], easel.ink.text, 'left');
}

export function paintScale(easel: Easel, unit: string): void {
  const { view, ink } = easel;
  const length = tickStep(0, 70 / view.scale, 1);
  const pixels = length * view.scale;
  const text = unit && length < 1 ? `${formatNumber(1000 * length)} mm` : `${formatNumber(length)} ${unit}`.trim();
  const [left, top] = [inset, view.height - inset - 26];
  paintCard(easel, left, top, pixels + 28 + 7 * text.length, 26);
  const [from, to, y] = [left + 10, left + 10 + pixels, top + 16];
  // prettier-ignore
  stroke(easel, [[from, y - 6], [from, y], [to, y], [to, y - 6]], ink.text, 1);
  label(easel, text, [to + 8, top + 14], ink.text, 'left');
}

/** A small history between two times, with a cursor at `time`. */
export function paintInset(easel: Easel, { title, curves }: Figure, [from, to]: Range, time: number): void {
  const { view, ink } = easel;
  const [width, height] = [Math.min(260, view.width * 0.4), 96];
  const left = view.width - inset - width;
  const shown = curves.map(({ x, y }) =>
    Array.from(x, (t, k): Point => [t, y[k]]).filter(([t]) => t >= from && t <= to),
  );
  const [low, high] = paddedRange(
    shown.map((points) => points.map(([, value]) => value)),
    0.05,
  );
  const place = ([t, value]: Point): Point => [
    left + 10 + ((width - 20) * (t - from)) / (to - from),
    inset + height - 8 - ((height - 34) * (value - low)) / (high - low),
  ];
  paintCard(easel, left, inset, width, height);
  label(
    easel,
    `${title}: ${formatNumber(low, 2)} to ${formatNumber(high, 2)}`,
    [left + 10, inset + 14],
    ink.text,
    'left',
  );
  shown.forEach((points, k) => stroke(easel, points.map(place), curveColour(ink, k)));
  stroke(easel, [place([time, low]), place([time, high])], ink.text, 1);
}
