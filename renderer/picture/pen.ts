/** Strokes, arrows and labels, in pixels. */
import { distance, type Point } from '../../src/geometry/outline.ts';
import type { ColourMap } from './fields.ts';
import { font, type Inks } from './inks.ts';
import type { View } from './view.ts';

/** What every painter is handed. */
export interface Easel {
  context: CanvasRenderingContext2D;
  view: View;
  ink: Inks;
  /** The canvas's own pixels to one of the view's. */
  density: number;
}

/** Points under a pixel apart are skipped: a line of such crumbs is slow to draw and comes out faint. */
function trace(context: CanvasRenderingContext2D, points: Point[]): void {
  context.beginPath();
  let last: Point | undefined;
  for (const point of points) {
    if (last && distance(last, point) < 1 && point !== points.at(-1)) continue;
    context.lineTo(...point);
    last = point;
  }
}

export function stroke({ context }: Easel, points: Point[], colour: string, width = 1.5, dash: number[] = []): void {
  trace(context, points);
  context.lineJoin = 'round';
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.setLineDash(dash);
  context.stroke();
  context.setLineDash([]);
}

export function fill({ context }: Easel, points: Point[], colour: string): void {
  trace(context, points);
  context.fillStyle = colour;
  context.fill();
}

/** Places points by their distance along `direction` (a unit vector) from `origin`, and across it. */
export const axes =
  ([x, y]: Point, [dx, dy]: Point) =>
  (along: number, across = 0): Point => [x + along * dx - across * dy, y + along * dy + across * dx];

export function arrow(easel: Easel, from: Point, direction: Point, length: number, colour: string, size = 1): void {
  const at = axes(from, direction);
  stroke(easel, [at(0), at(length - 4 * size)], colour, 1.5 * size);
  fill(easel, [at(length), at(length - 6 * size, 3 * size), at(length - 6 * size, -3 * size)], colour);
}

export const circle = ([x, y]: Point, radius: number): Point[] =>
  Array.from({ length: 25 }, (_, k) => [
    x + radius * Math.cos((k * Math.PI) / 12),
    y + radius * Math.sin((k * Math.PI) / 12),
  ]);

export function label({ context }: Easel, text: string, at: Point, colour: string, align: CanvasTextAlign = 'center') {
  context.font = font(12);
  context.textAlign = align;
  context.textBaseline = 'middle';
  context.fillStyle = colour;
  context.fillText(text, ...at);
}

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
