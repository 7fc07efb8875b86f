import { describe, expect, test } from 'vitest';
import { firstView, layOut } from '../../renderer/picture/layout.ts';
import { chooseRange } from '../../renderer/picture/range.ts';
import { nodeGradients, nodesBeside } from '../../renderer/picture/triangles.ts';
import { fitView, panView, toPixel, toWorld, zoomView } from '../../renderer/picture/view.ts';
import type { Bounds } from '../../src/geometry/outline.ts';
import { caseWith, gridFlow } from './grid.ts';
import { nodeAreas } from '../../src/geometry/moments.ts';

const square: Bounds = { x: [0, 1], y: [0, 1] };
/** Half of these lines crowd into the first few hundredths, as nodes do at a wall. */
const lines = Array.from({ length: 41 }, (_, k) => (k / 40) ** 5);

describe('a view', () => {
  const view = fitView({ x: [0, 4], y: [0, 1] }, { width: 420, height: 300 }, 10);

  test('fits its region, with y upwards', () => {
    expect(toPixel(view, [0, 1])).toEqual([10, 100]);
    expect(toPixel(view, [4, 0])).toEqual([410, 200]);
  });

  test('zooms about the pointer and pans with it', () => {
    const held = toWorld(view, [60, 125]);
    expect(toPixel(zoomView(view, 4, [60, 125]), held)).toEqual([60, 125]);
    expect(toPixel(panView(view, 50, -25), held)).toEqual([110, 100]);
  });
});

describe('the first view', () => {
  test('is the body and its wake, on whichever side the wake lies', () => {
    expect(firstView(layOut(caseWith())!)).toEqual({ x: [-3, 13], y: [-3, 3] });
    const slip = { type: 'slip' } as const;
    const downwards = caseWith({
      domain: {
        x: [-10, 10],
        y: [-25, 10],
        top: { type: 'inlet', speed: 1 },
        bottom: { type: 'outlet' },
        left: slip,
        right: slip,
      },
    });
    expect(firstView(layOut(downwards)!)).toEqual({ x: [-3, 3], y: [-13, 3] });
  });

  test('is the whole domain where there is no body', () => {
    expect(firstView(layOut(caseWith({ bodies: [] }))!)).toEqual({ x: [-10, 25], y: [-10, 10] });
  });

  test('leaves out a body that cannot be drawn yet', () => {
    const whole = caseWith();
    const typing = { ...whole, bodies: [{ ...whole.bodies[0], shape: { type: 'file' as const, path: '' } }] };
    expect(layOut(typing)?.bodies).toEqual([]);
  });
});

test('the nodes share out the area, and have the slope of a plane', () => {
  const { mesh, frame } = gridFlow([0, 0.1, 0.5, 1], (x, y) => 3 * x - 2 * y);
  expect(nodeAreas(mesh.positions, mesh.triangles).reduce((sum, area) => sum + area)).toBeCloseTo(1, 12);
  nodeGradients(mesh.triangles, mesh.positions, frame.p).forEach((slope, k) =>
    expect(slope).toBeCloseTo(k % 2 ? -2 : 3, 4),
  );
});

test('a corner with no node is closed from the nodes on its two sides', () => {
  const positions = Float64Array.of(0.1, 0, 0.5, 0, 0.9, 0, 1, 0.2, 0.5, 1, 0, 0.2);
  const mesh = { id: 0, positions, triangles: new Uint32Array(), loops: [Uint32Array.of(0, 1, 2, 3, 4, 5)] };
  expect(nodesBeside(mesh, [1, 0])).toEqual([2, 3]);
  expect(nodesBeside(mesh, [0, 0])).toEqual([5, 0]);
});

describe('the colour range', () => {
  const steady = caseWith({ time: 'steady' });

  test('is not ruled by a peak in a corner, however many nodes it has', () => {
    const flow = gridFlow(lines, (x, y) => (x < 0.05 && y < 0.05 ? 1000 : -2.9 * x));
    expect(chooseRange('vorticity', [flow], square, steady)).toEqual([-3, 3]);
  });

  test('covers every sample, and only the region asked for', () => {
    const samples = [gridFlow(lines, (x) => (x > 0.7 ? 500 : 7)), gridFlow(lines, () => -1)];
    expect(chooseRange('pressure', samples, { x: [0, 0.6], y: [0, 1] }, steady)).toEqual([-1, 7]);
  });

  test('does not magnify rounding error, and is never empty', () => {
    const noise = gridFlow(lines, (x) => 1e-12 * x);
    expect(chooseRange('vorticity', [noise], square, steady)).toEqual([-0.02, 0.02]);
    expect(chooseRange('speed', [], square, caseWith())).toEqual([0, 1.2]);
  });
});
