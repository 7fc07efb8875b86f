/** A body's motion as the case gives it, in the case's own units with angles in radians. */
import { area, polarMoment } from '../geometry/moments.ts';
import { shapeOutline } from '../geometry/shapes.ts';
import type { Freedom } from '../structure/rigid.ts';
import { compileFormula, type Expression } from './expression.ts';
import type { Body } from './schema.ts';

export const coordinateNames = ['x', 'y', 'angle'] as const;

const scaled = (f: Expression, factor: number): Expression => ({
  at: (...values) => factor * f.at(...values),
  derivative: (variable) => scaled(f.derivative(variable), factor),
  uses: (variable) => f.uses(variable),
});

/** The prescribed x, y and angle, each a function of t. */
export const prescribedPath = ({ motion }: Body): Expression[] =>
  coordinateNames.map((name) =>
    scaled(
      compileFormula((motion?.type === 'prescribed' && motion[name]) || 0, ['t']),
      name === 'angle' ? Math.PI / 180 : 1,
    ),
  );

/** k = m (2π f)²  and  c = 2 ζ √(k m),  both in vacuum. */
export function springFreedoms({ motion, shape, pivot }: Body): Freedom[] {
  if (motion?.type !== 'springs') return [];
  return ([0, 1, 2] as const).flatMap((coordinate) => {
    const spring = motion[coordinateNames[coordinate]];
    if (!spring) return [];
    const solid = (): number =>
      ((motion.mass ?? 0) * polarMoment(shapeOutline(shape), pivot)) / area(shapeOutline(shape));
    const mass = coordinate < 2 ? (motion.mass ?? 0) : (motion.inertia ?? solid());
    const stiffness = spring.stiffness ?? mass * (2 * Math.PI * (spring.frequency ?? 0)) ** 2;
    return [{ coordinate, mass, stiffness, damping: 2 * spring.dampingRatio * Math.sqrt(stiffness * mass) }];
  });
}

/** Whether the body's outline ever changes its place. A circle that only spins about its centre does not. */
export function movesOutline(body: Body): boolean {
  const spinsInPlace = body.shape.type === 'circle' && body.pivot.every((offset) => offset === 0);
  const free = springFreedoms(body).map(({ coordinate }) => coordinate as number);
  return prescribedPath(body).some((f, k) => (f.uses('t') || free.includes(k)) && !(k === 2 && spinsInPlace));
}
