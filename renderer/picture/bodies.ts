/** Bodies at their poses, what holds them, and the probes. */
import type { Frame } from '../../src/case/results.ts';
import { bounds, placeOutline, radians, type Point } from '../../src/geometry/outline.ts';
import type { Layout } from './layout.ts';
import { arrow, axes, circle, fill, label, stroke, type Easel } from './pen.ts';
import { toPixel } from './view.ts';

/** A zigzag from an anchor to the body, or a dashed guide where the body is free and has no spring. */
function paintSpring(easel: Easel, anchor: Point, end: Point, sprung: boolean, width: number): void {
  const length = Math.hypot(end[0] - anchor[0], end[1] - anchor[1]) || 1;
  const at = axes(anchor, [(end[0] - anchor[0]) / length, (end[1] - anchor[1]) / length]);
  const turns = 8;
  const coil = Array.from({ length: turns }, (_, k) =>
    at(length * (0.12 + (0.5 * (k + 0.5)) / turns), k % 2 ? width : -width),
  );
  const line = sprung ? [at(0), at(0.12 * length), ...coil, at(0.62 * length), end] : [anchor, end];
  stroke(easel, line, easel.ink.spring, 1.5, sprung ? [] : [3, 3]);
  stroke(easel, [at(0, -1.8 * width), at(0, 1.8 * width)], easel.ink.spring, 2.5);
}

const spiral = ([x, y]: Point, radius: number): Point[] =>
  Array.from({ length: 49 }, (_, k) => [
    x + (radius * k * Math.cos(k / 3)) / 48,
    y + (radius * k * Math.sin(k / 3)) / 48,
  ]);

/** Arrows for the freedoms in which a body is driven. */
function paintDrive(easel: Easel, pivot: Point, reach: number, driven: Record<'x' | 'y' | 'angle', boolean>): void {
  const ways: Point[] = [];
  if (driven.x) ways.push([1, 0], [-1, 0]);
  if (driven.y) ways.push([0, 1], [0, -1]);
  for (const way of ways) arrow(easel, axes(pivot, way)(reach + 4), way, 16, easel.ink.spring);
  if (!driven.angle) return;
  const arc = circle(pivot, reach + 8).slice(15, 22);
  stroke(easel, arc, easel.ink.spring);
  arrow(easel, arc[0], [-Math.SQRT1_2, Math.SQRT1_2], 7, easel.ink.spring);
}

export interface BodyOptions {
  /** Without them, the bodies stand where they start. */
  poses?: Frame['poses'];
  /** Whether to draw springs and drives. */
  mounts: boolean;
}

export function paintBodies(easel: Easel, { bodies }: Layout, { poses, mounts }: BodyOptions): void {
  const { view, ink } = easel;
  bodies.forEach(({ body: { position, motion }, points, size }, i) => {
    const [dx, dy, turn] = poses?.[i] ?? [0, 0, 0];
    const pose = { x: position[0] + dx, y: position[1] + dy, angle: radians(turn) };
    const line = placeOutline([points], position, pose)[0].map((point) => toPixel(view, point));
    const [rest, pivot] = [toPixel(view, position), toPixel(view, [pose.x, pose.y])];
    const pixels = size * view.scale;

    if (mounts && motion?.type === 'springs') {
      const length = Math.max(1.6 * pixels, 40);
      const anchors = { x: [rest[0] - length, pivot[1]], y: [pivot[0], rest[1] + length] } satisfies Record<
        string,
        Point
      >;
      for (const freedom of ['x', 'y'] as const) {
        const spring = motion[freedom];
        if (spring)
          paintSpring(easel, anchors[freedom], pivot, Boolean(spring.frequency ?? spring.stiffness), length / 11);
      }
    }
    fill(easel, line, ink.body);
    stroke(easel, [...line, line[0]], ink.bodyEdge, 1);

    if (motion?.angle !== undefined) {
      // A spoke, because a circle that turns looks like one that does not.
      stroke(easel, [pivot, line[0]], ink.bodyEdge, 1);
      fill(easel, circle(pivot, 2), ink.bodyEdge);
    }
    if (!mounts) return;
    if (motion?.type === 'springs' && motion.angle) stroke(easel, spiral(pivot, Math.max(pixels / 4, 9)), ink.spring);
    if (motion?.type === 'prescribed') {
      const { x, y } = bounds(line);
      const reach = Math.max(x[1] - pivot[0], pivot[0] - x[0], y[1] - pivot[1], pivot[1] - y[0]);
      paintDrive(easel, pivot, reach, { x: Boolean(motion.x), y: Boolean(motion.y), angle: Boolean(motion.angle) });
    }
  });
}

export function paintProbes(easel: Easel, layout: Layout, { named }: { named: boolean }): void {
  const { view, ink } = easel;
  const taken: Point[] = [];
  for (const { name, at } of layout.case.probes) {
    const [x, y] = toPixel(view, at);
    fill(easel, circle([x, y], 4.5), ink.fluid);
    fill(easel, circle([x, y], 3), ink.probe);
    const crowded = taken.some(([tx, ty]) => Math.abs(tx - x) < 60 && Math.abs(ty - y) < 14);
    if (named) label(easel, name, [x + 7, y + (crowded ? 11 : -10)], ink.probe, 'left');
    taken.push([x, y]);
  }
}
