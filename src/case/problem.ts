/** Turns a resolved case into what the solver is asked. */
import type { OuterFlow, Problem } from '../flow/problem.ts';
import { placeOutline, radians, type Point } from '../geometry/outline.ts';
import type { RigidBody, Triple } from '../structure/rigid.ts';

import { compileFormula } from './expression.ts';
import { movesOutline, prescribedPath, springFreedoms } from './motion.ts';
import { nudges } from './nudge.ts';

import type { Body, ResolvedCase } from './schema.ts';
import { schemeOf } from './scheme.ts';
import { placeOn, type Sides } from './sides.ts';
import type { Setting } from './trouble.ts';
import { snap, type Units } from './units.ts';

/** The sides come up to speed in this share of the shortest period, and prescribed motion joins its path in this. */
const [RISE, JOIN] = [0.2, 0.4];

/** Rises from 0 to 1 over `duration` with no jump in its slope or curvature. Returns its value and its slope. */
function ramp(t: number, duration: number): Point {
  if (t >= duration) return [1, 0];
  const s = t / duration;
  return [s ** 3 * (10 - 15 * s + 6 * s * s), (30 * (s * (1 - s)) ** 2) / duration];
}

function outerFlow(sides: Sides, units: Units, rise: number): OuterFlow {
  const { length, speed, time } = units;
  return {
    kinds: sides.kinds,
    islands: sides.islands,
    at(t) {
      const valuesAt = sides.at(t * time);
      const share = ramp(t, rise)[0] / speed;
      return (place) => {
        const { psi, u, v, omega } = valuesAt({ ...place, at: units.toCase(place.at) });
        return { psi: (share * psi) / length, u: share * u, v: share * v, omega: share * omega * length };
      };
    },
  };
}

function rigidBody(body: Body, units: Units, join: number): RigidBody {
  const { length, time, density } = units;
  const path = prescribedPath(body).map((f, k) => ({ f, rate: f.derivative('t'), unit: k < 2 ? length : 1 }));
  const start = { x: body.position[0], y: body.position[1], angle: radians(body.angle) };
  return {
    pivot: units.toSolver(body.position),
    roundAbout: body.shape.type === 'circle' ? units.toSolver(placeOutline([[[0, 0]]], body.pivot, start)[0][0]) : null,
    freedoms: springFreedoms(body).map(({ coordinate, mass, damping, stiffness }) => {
      const unit = density * length ** (coordinate < 2 ? 2 : 4);
      return {
        coordinate,
        mass: snap(mass / unit),
        damping: snap((damping * time) / unit),
        stiffness: snap((stiffness * time ** 2) / unit),
      };
    }),
    releaseAt: body.motion?.type === 'springs' ? body.motion.releaseAt / time : 0,
    movesNodes: movesOutline(body),
    path(t) {
      const [pose, rates]: Triple[] = [
        [0, 0, 0],
        [0, 0, 0],
      ];
      path.forEach(({ f, rate, unit }, k) => {
        const [share, slope] = rate.at(0) === 0 ? [1, 0] : ramp(t, join);
        const moved = f.at(t * time) - f.at(0);
        pose[k] = (f.at(0) + share * moved) / unit;
        rates[k] = (share * rate.at(t * time) * time + slope * moved) / unit;
      });
      return { pose, rate: rates };
    },
  };
}

function initialFlow({ initial }: ResolvedCase, units: Units): Problem['initial'] {
  if (!initial) return null;
  const psi = compileFormula(initial.psi, ['x', 'y']);
  const [xx, yy] = ['x', 'y'].map((axis) => psi.derivative(axis).derivative(axis));
  return (x, y) => {
    const at = units.toCase([x, y]);
    return [psi.at(...at) / (units.speed * units.length), -(xx.at(...at) + yy.at(...at)) * units.time];
  };
}

export function poseProblem({ given, sides, scales, units }: Setting): { problem: Problem; notes: string[] } {
  const fromRest = given.time !== 'steady' && !given.initial;
  const period = fromRest ? snap(given.chosen.shortestPeriod / units.time) : 0;
  const sudden = sides.stretches.some(({ piece, values }) =>
    [0.3, 0.5, 0.8]
      .map((along) => values(placeOn(piece, along), 0))
      .some(({ u, v }) => Math.hypot(u, v) > 1e-9 * units.speed),
  );
  const rise = sudden ? RISE * period : 0;
  const pushes = nudges(given, scales, units, rise);
  const until = (t: number): number => Number((t * units.time).toPrecision(3));
  const joining = given.bodies.filter(
    (body) => fromRest && prescribedPath(body).some((f) => f.derivative('t').at(0) !== 0),
  );
  return {
    problem: {
      scheme: schemeOf(given),
      viscosity: snap(given.fluid.kinematicViscosity / (units.speed * units.length)),
      step: given.time === 'steady' ? Infinity : snap(given.chosen.step / units.time),
      period: snap(given.chosen.shortestPeriod / units.time),
      outer: outerFlow(sides, units, rise),
      bodies: given.bodies.map((body) => rigidBody(body, units, JOIN * period)),
      pushes: pushes.map(({ push }) => push),
      initial: initialFlow(given, units),
    },
    notes: [
      ...(rise ? [`The fluid starts at rest, and the sides come smoothly up to speed by t = ${until(rise)}.`] : []),
      ...joining.map(
        ({ name }) =>
          `"${name}" starts at rest, and joins its prescribed path smoothly by t = ${until(JOIN * period)}.`,
      ),
      ...pushes.map(({ note }) => note),
    ],
  };
}
