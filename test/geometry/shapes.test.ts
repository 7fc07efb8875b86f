import { expect, test } from 'vitest';
import { area, centroid, polarMoment } from '../../src/geometry/moments.ts';
import { bounds, distance, ring, signedArea, type Point } from '../../src/geometry/outline.ts';
import { shapeOutline, type Shape } from '../../src/geometry/shapes.ts';

// prettier-ignore
const clockwise: Point[] = [[0, 0], [0, 1], [2, 1], [2, 0]];

test.each<[Shape, number]>([
  [{ type: 'circle', diameter: 2 }, 1],
  [{ type: 'ellipse', width: 2, height: 1 }, 1],
  [{ type: 'rectangle', width: 2, height: 1 }, 4],
  [{ type: 'naca', digits: '4412', chord: 2 }, 1],
  [{ type: 'polygon', points: [...clockwise, clockwise[0]] }, 4],
  [{ type: 'spline', points: clockwise }, 1],
  [{ type: 'file', path: 'a', outline: [clockwise, [clockwise[3], clockwise[0]]] }, 2],
])('%j is closed and anticlockwise', (shape, edges) => {
  const outline = shapeOutline(shape);
  expect(outline).toHaveLength(edges);
  expect(signedArea(ring(outline))).toBeGreaterThan(0);
  outline.forEach((edge, k) => expect(edge.at(-1)).toEqual(outline[(k + 1) % edges][0]));
});

test('an ellipse starts on +x and has its exact moments', () => {
  const outline = shapeOutline({ type: 'ellipse', width: 4, height: 2 });
  expect(outline[0]).toHaveLength(4097);
  expect(outline[0][0]).toEqual([2, 0]);
  expect(area(outline)).toBeCloseTo(2 * Math.PI, 5);
  expect(polarMoment(outline, [0, 0])).toBeCloseTo((2 * Math.PI * (4 + 1)) / 4, 4);
});

test('a rectangle obeys the parallel-axis rule', () => {
  const outline = shapeOutline({ type: 'polygon', points: clockwise });
  expect(centroid(outline)).toEqual([1, 0.5]);
  expect(polarMoment(outline, [4, 4.5])).toBeCloseTo((2 * 5) / 12 + 2 * 25, 12);
});

test('NACA 0012 is 12% thick, with its nose at the origin and a closed tail', () => {
  const [edge] = shapeOutline({ type: 'naca', digits: '0012', chord: 2 });
  expect([edge[0], edge[1000]]).toEqual([
    [2, 0],
    [0, 0],
  ]);
  expect(bounds(edge).y[1]).toBeCloseTo(0.12, 4);
});

test.each([
  ['2412', 0.4, 0.02],
  ['23012', 0.15, 0.0184],
  ['43012', 0.15, 0.0368],
  ['23112', 0.15, 0.0208],
])('the camber of NACA %s peaks where its digits say', (digits, place, height) => {
  const [edge] = shapeOutline({ type: 'naca', digits, chord: 1 });
  const camber = edge.map(([x, y], i) => [(x + edge[2000 - i][0]) / 2, (y + edge[2000 - i][1]) / 2]);
  const [[x, y]] = camber.sort((a, b) => b[1] - a[1]);
  expect(x).toBeCloseTo(place, 2);
  expect(y).toBeCloseTo(height, 3);
});

test('a spline through uneven points of a circle passes through them and stays round, across its seam too', () => {
  const points = Array.from({ length: 24 }, (_, i): Point => {
    const angle = (2 * Math.PI * (i + 0.3 * Math.sin(2 * i))) / 24;
    return [Math.cos(angle), Math.sin(angle)];
  });
  const [edge] = shapeOutline({ type: 'spline', points });
  for (const point of points) expect(edge).toContainEqual(point);
  expect(Math.max(...edge.map((point) => Math.abs(distance(point, [0, 0]) - 1)))).toBeLessThan(2e-4);
});

test('a file shape is scaled about its origin to the given width', () => {
  const outline = shapeOutline({ type: 'polygon', points: clockwise.map(([x, y]) => [x + 2, y]) });
  expect(bounds(ring(shapeOutline({ type: 'file', path: 'a', length: 1, outline })))).toEqual({
    x: [1, 2],
    y: [0, 0.5],
  });
});
