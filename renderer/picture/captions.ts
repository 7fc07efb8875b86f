/** What is written over a picture: its legend, clock and scale. */
import { tickStep } from 'd3-array';
import { formatNumber } from '../format.ts';
import { paintColourMap, type ColourMap } from './fields.ts';
import { label, stroke, type Easel } from './pen.ts';
import type { Range } from './range.ts';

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

export function paintScale(easel: Easel): void {
  const { view, ink } = easel;
  const length = tickStep(0, 70 / view.scale, 1);
  const pixels = length * view.scale;
  const text = formatNumber(length);
  const [left, top] = [inset, view.height - inset - 26];
  paintCard(easel, left, top, pixels + 28 + 7 * text.length, 26);
  const [from, to, y] = [left + 10, left + 10 + pixels, top + 16];
  // prettier-ignore
  stroke(easel, [[from, y - 6], [from, y], [to, y], [to, y - 6]], ink.text, 1);
  label(easel, text, [to + 8, top + 14], ink.text, 'left');
}
