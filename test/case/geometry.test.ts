import { expect, test } from 'vitest';
import { bodyOutline, domainOutline } from '../../src/case/geometry.ts';
import { centroid } from '../../src/geometry/moments.ts';
import { circle, resolvedChannel } from './channel.ts';

test('the pivot is put at the position, and the body turns about it', () => {
  const { bodies } = resolvedChannel({ bodies: [{ shape: circle, pivot: [-1, 0], position: [3, 2], angle: 90 }] });
  expect(centroid(bodyOutline(bodies[0]))).toEqual([expect.closeTo(3, 9), expect.closeTo(3, 9)]);
});

test('a box runs bottom, right, top, left', () => {
  const { outline, sides, names } = domainOutline(resolvedChannel().domain);
  expect(names).toEqual(['bottom', 'right', 'top', 'left']);
  expect(sides.map(({ type }) => type)).toEqual(['slip', 'outlet', 'slip', 'inlet']);
  expect(outline[3].flat()).toEqual([-10, 10, -10, -10]);
});

test('each side of a clockwise polygon stays with its edge', () => {
  const { outline, sides, names } = domainOutline({
    // prettier-ignore
    shape: { type: 'polygon', points: [[0, 0], [0, 1], [2, 0]] },
    sides: [{ type: 'inlet', speed: 1, profile: 'uniform' }, { type: 'outlet' }, { type: 'wall' }],
  });
  const inlet = sides.findIndex(({ type }) => type === 'inlet');
  expect(outline[inlet].flat()).toEqual([0, 1, 0, 0]);
  expect(names[inlet]).toBe('side 1');
});
