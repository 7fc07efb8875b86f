/** Moments of the region inside an outline, summed over the triangles from one point to each segment. */
import { ring, signedArea, type Outline, type Point } from './outline.ts';

/** Σ term(a, b) (a × b) over the segments a → b, measured from `origin`. */
function sumOverSegments(points: Point[], [x0, y0]: Point, term: (a: Point, b: Point) => number): number {
  const moved = points.map(([x, y]): Point => [x - x0, y - y0]);
  return moved.reduce((sum, a, i) => {
    const b = moved[(i + 1) % moved.length];
    return sum + term(a, b) * (a[0] * b[1] - a[1] * b[0]);
  }, 0);
}

export const area = (outline: Outline): number => Math.abs(signedArea(ring(outline)));

/** ∫ r dA / A = Σ (a + b)(a × b) / 6A */
export function centroid(outline: Outline): Point {
  const points = ring(outline);
  const along = (axis: number) =>
    points[0][axis] + sumOverSegments(points, points[0], (a, b) => a[axis] + b[axis]) / (6 * signedArea(points));
  return [along(0), along(1)];
}

/** ∫ |r − about|² dA = Σ (a·a + a·b + b·b)(a × b) / 12.  Times mass / area, it is a uniform solid's inertia. */
export function polarMoment(outline: Outline, about: Point): number {
  const dot = (a: Point, b: Point) => a[0] * b[0] + a[1] * b[1];
  return Math.abs(sumOverSegments(ring(outline), about, (a, b) => dot(a, a) + dot(a, b) + dot(b, b))) / 12;
}

/** A third of the area of the triangles round each node. */
export function nodeAreas(positions: Float64Array, triangles: Uint32Array): Float64Array {
  const areas = new Float64Array(positions.length / 2);
  for (let t = 0; t < triangles.length; t += 3) {
    const a = 2 * triangles[t];
    const b = 2 * triangles[t + 1];
    const c = 2 * triangles[t + 2];
    const twice =
      (positions[b] - positions[a]) * (positions[c + 1] - positions[a + 1]) -
      (positions[c] - positions[a]) * (positions[b + 1] - positions[a + 1]);
    for (let k = t; k < t + 3; k++) areas[triangles[k]] += twice / 6;
  }
  return areas;
}
