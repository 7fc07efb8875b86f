/** The outline of each kind of shape, in the shape's own coordinates. */
import { ellipticArc } from './curves.ts';
import { nacaEdge } from './naca.ts';
import { bounds, distance, mapOutline, reverseOutline, ring, signedArea } from './outline.ts';
import type { Bounds, Edge, Outline, Point } from './outline.ts';
import { closedSpline } from './spline.ts';

export type Shape =
  | { type: 'circle'; diameter: number }
  | { type: 'ellipse' | 'rectangle'; width: number; height: number }
  | { type: 'naca'; digits: string; chord: number }
  | { type: 'polygon' | 'spline'; points: Point[] }
  | { type: 'file'; path: string; length?: number; outline?: Outline };

const ellipseEdge = (width: number, height: number): Edge => ellipticArc([0, 0], [width / 2, 0], [0, height / 2]);

/** The longer side of the box round the points. */
export function extent(points: Point[]): number {
  const { x, y } = bounds(points);
  return Math.max(x[1] - x[0], y[1] - y[0]);
}

/** Drops each point of a ring that the next one repeats, such as a last point that closes the list. */
export function withoutRepeats(points: Point[]): Point[] {
  const tolerance = 1e-10 * extent(points);
  return points.filter((point, i) => distance(point, points[(i + 1) % points.length]) > tolerance);
}

export const polygonOutline = (points: Point[]): Outline =>
  points.map((point, i) => [point, points[(i + 1) % points.length]]);

/** Bottom, right, top, left. */
export const boxOutline = ({ x, y }: Bounds): Outline =>
  polygonOutline([
    [x[0], y[0]],
    [x[1], y[0]],
    [x[1], y[1]],
    [x[0], y[1]],
  ]);

/** The edges in the order in which the user gave them, which may be clockwise. */
export function drawnOutline(shape: Shape): Outline {
  switch (shape.type) {
    case 'circle':
      return [ellipseEdge(shape.diameter, shape.diameter)];
    case 'ellipse':
      return [ellipseEdge(shape.width, shape.height)];
    case 'rectangle':
      return boxOutline({ x: [-shape.width / 2, shape.width / 2], y: [-shape.height / 2, shape.height / 2] });
    case 'naca':
      return [nacaEdge(shape.digits, shape.chord)];
    case 'polygon':
    case 'spline': {
      const points = withoutRepeats(shape.points);
      if (points.length < 3) throw new RangeError(`A ${shape.type} needs three different points.`);
      return shape.type === 'polygon' ? polygonOutline(points) : [closedSpline(points)];
    }
    case 'file': {
      if (!shape.outline) throw new RangeError(`The outline in "${shape.path}" has not been read.`);
      const { x } = bounds(ring(shape.outline));
      const scale = shape.length ? shape.length / (x[1] - x[0]) : 1;
      return mapOutline(shape.outline, ([px, py]) => [scale * px, scale * py]);
    }
  }
}

export const isClockwise = (outline: Outline): boolean => signedArea(ring(outline)) < 0;

export const anticlockwise = (outline: Outline): Outline => (isClockwise(outline) ? reverseOutline(outline) : outline);

/** Throws a RangeError for a shape that has no outline, which a checked case never holds. */
export const shapeOutline = (shape: Shape): Outline => anticlockwise(drawnOutline(shape));
