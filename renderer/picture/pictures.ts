/** The three pictures of a case: its thumbnail, its sketch and its flow. Each covers the whole canvas. */
import { contains, type Point } from '../../src/geometry/outline.ts';
import { formatClock } from '../format.ts';
import { paintBodies, paintProbes } from './bodies.ts';
import { paintClock, paintLegend, paintScale } from './captions.ts';
import { fields, type Field, type FieldName } from './fields.ts';
import type { Layout } from './layout.ts';
import { arrow, axes, type Easel } from './pen.ts';
import type { Flow, Range } from './range.ts';
import type { Shader } from './shading.ts';
import { paintBoundary, paintFluid, paintGivenFlow, paintSideArrows, paintSideNames } from './sides.ts';
import { toWorld } from './view.ts';

function prime(easel: Easel, layout: Layout): void {
  const { context, view, ink, density } = easel;
  context.setTransform(density, 0, 0, density, 0, 0);
  context.fillStyle = ink.paper;
  context.fillRect(0, 0, view.width + 1, view.height + 1);
  paintFluid(easel, layout);
}

export function paintThumbnail(easel: Easel, layout: Layout): void {
  const { view, ink } = easel;
  prime(easel, layout);
  paintBoundary(easel, layout);
  paintGivenFlow(easel, layout, 17);
  paintSideArrows(easel, layout);
  if (layout.stream) {
    const way: Point = [layout.stream[0], -layout.stream[1]];
    const at = axes([(view.width / 2) * (1 - 0.9 * way[0]), (view.height / 2) * (1 - 0.9 * way[1])], way);
    // Where the inlet is out of sight, the stream is shown as it enters the picture.
    const cropped = contains(layout.boundary, ...toWorld(view, at(-30)));
    for (const across of cropped ? [-22, 0, 22] : []) arrow(easel, at(0, across), way, 22, ink.flow);
  }
  paintBodies(easel, layout, { mounts: true });
}

export function paintSketch(easel: Easel, layout: Layout): void {
  prime(easel, layout);
  paintBoundary(easel, layout);
  paintSideArrows(easel, layout);
  paintGivenFlow(easel, layout, 36);
  paintSideNames(easel, layout);
  paintBodies(easel, layout, { mounts: true });
  paintProbes(easel, layout, { named: true });
  paintScale(easel);
}

/** How a run's flow is to be shown. */
export interface Look {
  layout: Layout;
  field: FieldName;
  range: Range;
  /** The time at which the run ends, which sets the clock's digits. */
  end: number;
}

/** The live view, the replay and the film are all this picture. */
export function paintFlow(easel: Easel, shader: Shader, flow: Flow, { layout, field, range, end }: Look): void {
  const { context, view, ink, density } = easel;
  const shown: Field = fields[field];
  const colours = shown.colours(ink.dark);
  prime(easel, layout);
  const corners = layout.sides.map(({ edge }) => edge[0]);
  const shaded = shader.shade({ flow, corners, values: shown.values(flow.frame), range, colours }, view, density);
  context.drawImage(shaded, 0, 0, view.width, view.height);
  paintBoundary(easel, layout);
  paintBodies(easel, layout, { poses: flow.frame.poses, mounts: false });
  paintProbes(easel, layout, { named: false });
  paintLegend(easel, shown.legend ?? shown.label, colours, range);
  paintScale(easel);
  paintClock(easel, layout.case.time === 'steady' ? 'Steady flow' : `t = ${formatClock(flow.frame.time, end)}`);
}
