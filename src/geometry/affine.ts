/** Affine maps of the plane, in SVG's order: [a, b, c, d, e, f] takes (x, y) to (a x + c y + e, b x + d y + f). */
import { radians, type Point } from './outline.ts';

export type Affine = [number, number, number, number, number, number];

export const translation = (x: number, y: number): Affine => [1, 0, 0, 1, x, y];

export const scaling = (x: number, y: number): Affine => [x, 0, 0, y, 0, 0];

export function rotation(degrees: number): Affine {
  const [cos, sin] = [Math.cos(radians(degrees)), Math.sin(radians(degrees))];
  return [cos, sin, -sin, cos, 0, 0];
}

export const transform = ([a, b, c, d, e, f]: Affine, [x, y]: Point): Point => [a * x + c * y + e, b * x + d * y + f];

/** The last map acts first. With none, it is the identity. */
export const compose = (...maps: Affine[]): Affine =>
  maps.reduce(
    (outer, [a, b, c, d, e, f]) => {
      const linear: Affine = [outer[0], outer[1], outer[2], outer[3], 0, 0];
      return [...transform(linear, [a, b]), ...transform(linear, [c, d]), ...transform(outer, [e, f])];
    },
    scaling(1, 1),
  );
