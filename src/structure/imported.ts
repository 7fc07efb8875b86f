/**
 * Modes from the user's own model. A thin-plate spline with the linear term takes them to the wall, so rigid motion is
 * kept exactly. Loads go back by its transpose, which keeps their sum, their moment and their work.
 */
import { ring, signedArea, type Outline, type Point } from '../geometry/outline.ts';
import { densify } from '../geometry/splice.ts';
import { FullInterpolant } from '../rbf/full.ts';
import { flatPoints, linearFlexure, type Flexure } from './flexure.ts';
import { meshSolid } from './solid-mesh.ts';
import { spatial } from '../rbf/radial.ts';

/** In the shape's coordinates. Masses are for a unit span, and go with the shapes as they are scaled here. */
export interface PlaneModel {
  points: Point[];
  modes: { frequency: number; mass: number; shape: Point[] }[];
}

export function importedFlexure({ points, modes }: PlaneModel, outline: Outline): Flexure {
  const radius = Math.sqrt(Math.abs(signedArea(ring(outline))));
  const spline = new FullInterpolant(spatial(flatPoints(points)), { kernel: 'TPS', radius, linear: true });
  const parts = modes.flatMap(({ shape }) => [0, 1].map((axis) => Float64Array.from(shape, (move) => move[axis])));
  const shapesAt = (targets: Float64Array): Float64Array[] => {
    const found = spline.interpolate(parts, spatial(targets));
    return modes.map((_, m) => targets.map((_, k) => found[2 * m + (k & 1)][k >> 1]));
  };
  // The files do not say where the mass lies. It is spread evenly, so as to give the first mode its own.
  const mesh = meshSolid(outline, () => false);
  const corners = mesh.elements.map((element) => element.slice(0, 3).map((i) => mesh.points[i]));
  const centres = flatPoints(corners.map(([a, b, c]) => [(a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3]));
  const areas = Float64Array.from(corners, signedArea);
  const density = modes[0].mass / shapesAt(centres)[0].reduce((sum, move, k) => sum + areas[k >> 1] * move * move, 0);
  return linearFlexure(
    modes.map(({ frequency, mass }) => ({ mass, stiffness: mass * (2 * Math.PI * frequency) ** 2 })),
    shapesAt,
    ring(densify(outline)),
    { points: centres, areas, masses: areas.map((area) => area * density) },
  );
}
