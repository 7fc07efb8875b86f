/** Strokes, arrows and labels, in pixels. */
import { distance, type Point } from '../../src/geometry/outline.ts';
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

export function arrow(easel: Easel, from: Point, direction: Point, length: number, colour: string): void {
  const at = axes(from, direction);
  stroke(easel, [at(0), at(length - 4)], colour);
  fill(easel, [at(length), at(length - 6, 3), at(length - 6, -3)], colour);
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
