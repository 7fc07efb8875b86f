import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findContact, findSelfContact, segmentTree } from '../../src/geometry/contact.ts';
import { mapOutline, ring, type Point } from '../../src/geometry/outline.ts';
import { shapeOutline } from '../../src/geometry/shapes.ts';

test('two circles are in contact exactly when their centres are near enough', () => {
  const circle = shapeOutline({ type: 'circle', diameter: 1 });
  const first = segmentTree(ring(circle));
  fc.assert(
    fc.property(
      fc.double({ min: 0, max: 7, noNaN: true }),
      fc.constantFrom(0.3, 0.9999, 1, 1.0001, 2),
      (angle, apart) => {
        const moved = mapOutline(circle, ([x, y]) => [x + apart * Math.cos(angle), y + apart * Math.sin(angle)]);
        expect(findContact(first, segmentTree(ring(moved)), 1e-6) !== undefined).toBe(apart <= 1);
      },
    ),
    { seed: 1 },
  );
});

test('swapping any two neighbours of a convex ring makes it cross itself', () => {
  const convex = Array.from({ length: 13 }, (_, i): Point => [Math.cos(i * 0.48), Math.sin(i * 0.48)]);
  expect(findSelfContact(segmentTree(convex))).toBeUndefined();
  convex.forEach((point, i) => {
    const next = (i + 1) % convex.length;
    expect(findSelfContact(segmentTree(convex.with(i, convex[next]).with(next, point)))).toBeDefined();
  });
});
