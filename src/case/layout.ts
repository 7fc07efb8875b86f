/** Makes the cloud for a case. */
import { demandSource } from '../cloud/demands.ts';
import { Mirror } from '../cloud/mirror.ts';
import type { Region } from '../cloud/region.ts';
import { scatterNodes } from '../cloud/scatter.ts';
import {
  chooseSpacing,
  spacingRule,
  wakeSpacing,
  type BodyScales,
  type FlowScales,
  type WakeScales,
} from '../cloud/spacing-rule.ts';
import { zoneSource, type Source } from '../cloud/spacing.ts';
import { layOut, type Layout, type Wishes } from '../flow/discretisation.ts';
import type { Problem } from '../flow/problem.ts';
import { mapOutline, placeOutline, reverseOutline, ring, type Point } from '../geometry/outline.ts';
import { nodePose, type Triple } from '../structure/rigid.ts';
import { accuracyLevels, spacingScale } from './accuracy.ts';
import { bodyOutline } from './geometry.ts';
import { springFreedoms } from './motion.ts';
import { spanOf, wakeHeight, type BodySurvey, type Survey } from './scales.ts';
import type { ResolvedCase } from './schema.ts';
import { placeOn, type Sides } from './sides.ts';
import type { Setting } from './trouble.ts';
import { snap, type Units } from './units.ts';

export type { Wishes };

export const MOST_NODES = 400_000;
/** A wall grows unstable above about this cell Reynolds number, so a draft is not coarsened past it. */
const WALL_REYNOLDS = 9;

/** The middle of a body's prescribed swing, which distorts the cloud least. A body that drifts starts where it is. */
function restPose({ ranges, period }: BodySurvey, start: Triple, length: number): Triple {
  if (period === Infinity) return start;
  return ranges.map(({ least, most }, k) => snap((least + most) / 2 / (k < 2 ? length : 1))) as Triple;
}

/** The directions in which the fluid passes a body, with its speed. */
function passages({ travel, ranges, size }: BodySurvey, { stream }: Survey): { along: Point; speed: number }[] {
  const both = (along: Point, speed: number) =>
    [along, [-along[0], -along[1]] as Point].map((way) => ({ along: way, speed }));
  const speed = Math.hypot(...travel, stream?.peak ?? 0);
  if (stream) return both(stream.along, speed).slice(0, stream.reverses ? 2 : 1);
  // In still fluid, a body leaves a wake once it travels about its own size.
  const travels = ranges.slice(0, 2).some(({ least, most }) => most - least > 0.7 * size);
  return travels ? both([travel[0] / speed, travel[1] / speed], speed) : [];
}

function bodyScales(given: ResolvedCase, b: number, scales: Survey, units: Units, points: Point[]): BodyScales {
  const body = scales.bodies[b];
  const viscosity = given.fluid.kinematicViscosity;
  const scaled = (length: number): number => snap(length / units.length);
  const sheared = Math.sqrt((viscosity * body.size) / Math.hypot(scales.outerSpeed, body.ownSpeed));
  const stokes = Math.sqrt((viscosity * Math.min(body.period, scales.outerPeriod)) / Math.PI);
  const wakes = passages(body, scales).map(({ along: [cos, sin], speed }): WakeScales => {
    const height = wakeHeight(body, [cos, sin], speed, viscosity);
    const span = spanOf(points, [cos, sin]);
    const [s, n] = [
      Math.max(span.along[1] - scaled(height) / 2, (span.along[0] + span.along[1]) / 2),
      (span.across[0] + span.across[1]) / 2,
    ];
    // A sprung body is taken to swing through its own height.
    const sprung = (k: number): number =>
      springFreedoms(given.bodies[b]).some(({ coordinate }) => coordinate === k) ? height : 0;
    const [x, y] = body.ranges.map(({ least, most }, k) => Math.min(most - least + sprung(k), 4 * body.size));
    return {
      origin: [cos * s - sin * n, sin * s + cos * n],
      along: [snap(cos), snap(sin)],
      height: scaled(height),
      swing: scaled(Math.abs(x * sin) + Math.abs(y * cos)),
      layer: scaled(Math.sqrt((viscosity * height) / speed)),
      lasting: scales.stream !== null,
    };
  });
  const level = Math.max(accuracyLevels[given.accuracy].spacing, 1);
  const stable = (WALL_REYNOLDS * sheared) / (body.size * spacingRule.wallPerLayer);
  const thinned = (sheared * Math.min(Math.max(stable, 1), level)) / level;
  return { size: scaled(body.size), layer: scaled(Math.min(thinned, stokes)), sheared: scaled(thinned), wakes };
}

/** The corners of the domain at which the given velocity jumps, as at each end of a cavity's lid. */
function velocityJumps({ stretches, kinds }: Sides, units: Units, t: number): Point[] {
  const holds = (tag: number): boolean => kinds[tag] === 'wall' || kinds[tag] === 'inflow';
  return stretches.flatMap((stretch, tag) => {
    const nextTag = (tag + 1) % stretches.length;
    const next = stretches[nextTag];
    const [end, start] = [placeOn(stretch.piece, 1), placeOn(next.piece, 0)];
    const [a, b] = [stretch.values(end, t), next.values(start, t)];
    return holds(tag) && holds(nextTag) && Math.hypot(a.u - b.u, a.v - b.v) > 0.05 * units.speed
      ? [units.toSolver(end.at)]
      : [];
  });
}

/** The axis of the first body that is symmetric about the flow past it. */
function mirrorOf(rings: Point[][], { bodies }: FlowScales): Mirror | null {
  for (const [b, { size, wakes }] of bodies.entries()) {
    const mirror = wakes.length ? new Mirror(rings[b], wakes[0].along) : null;
    if (mirror?.keeps(rings[b], 1e-4 * size)) return mirror;
  }
  return null;
}

export const noWishes: Wishes = {
  generation: Int32Array.of(0),
  finer: new Float64Array(0),
  higher: new Float64Array(0),
};

/** `stretch` multiplies the spacing everywhere, and its growth with it. */
export function layOutCase(
  { given, sides, scales, units }: Setting,
  problem: Problem,
  { generation, finer, higher }: Wishes,
  stretch = 1,
): Layout {
  const restPoses = problem.bodies.map((body, b) => restPose(scales.bodies[b], body.path(0).pose, units.length));
  const outlines = problem.bodies.map((body, b) => {
    const from = nodePose(body, [0, 0, 0]);
    return placeOutline(
      mapOutline(bodyOutline(given.bodies[b]), units.toSolver),
      [from.x, from.y],
      nodePose(body, restPoses[b]),
    );
  });
  const region: Region = [
    { edges: mapOutline(sides.loop.edges, units.toSolver), tags: sides.loop.tags },
    ...outlines.map((outline) => ({ edges: reverseOutline(outline), tags: outline.map(() => 0) })),
  ];
  const viscosity = given.fluid.kinematicViscosity;
  const outerLayer = Math.min(
    Math.sqrt((viscosity * scales.narrowest) / (scales.outerSpeed || units.speed)),
    Math.sqrt((viscosity * scales.outerPeriod) / Math.PI),
  );
  const flow: FlowScales = {
    bodies: outlines.map((outline, b) => bodyScales(given, b, scales, units, ring(outline))),
    outerLayers: sides.kinds.map((kind) => (kind === 'wall' ? snap(outerLayer / units.length) : Infinity)),
    wallRole: scales.stream === null && scales.outerSpeed > 0 ? 'driving' : outlines.length ? 'bounding' : 'guiding',
    jumps: velocityJumps(sides, units, 1.3 * given.chosen.shortestPeriod),
  };
  const zones = (given.refinements ?? []).map((zone) =>
    zoneSource(
      ring(mapOutline(bodyOutline({ ...zone, pivot: [0, 0] }), units.toSolver)),
      snap(zone.spacing / units.length),
    ),
  );
  const scale = spacingScale(given);
  const mirror = mirrorOf(outlines.map(ring), flow);
  const asked = demandSource(finer);
  const images: Source[] = mirror && finer.length ? [(x, y, least) => asked(...mirror.image(x, y), least)] : [];
  const plain = chooseSpacing(region, flow, scale, [...zones, asked, ...images]);
  const spacing = mirror?.even(plain) ?? plain;
  const cloud = scatterNodes(region, (x, y) => stretch * spacing(x, y), {
    seed: given.seed,
    mostNodes: MOST_NODES,
    jumps: flow.jumps,
    mirror,
  });
  const wakes = flow.bodies.flatMap((body) => body.wakes);
  const eddies = {
    size: Math.max(0, ...wakes.map(({ height, swing }) => height + swing / 2)) || 1,
    spacing: stretch * scale * (Math.max(0, ...wakes.map(wakeSpacing)) || 0.1),
  };
  const demanded = demandSource(higher);
  const wantsOrder = (i: number): boolean => {
    const own = (1.05 * cloud.spacing[i]) / (stretch * scale);
    return demanded(cloud.positions[2 * i], cloud.positions[2 * i + 1], own) < own;
  };
  return {
    ...layOut(cloud, problem, eddies, wantsOrder),
    generation,
    finer,
    higher,
    restPoses: Float64Array.from(restPoses.flat()),
  };
}
