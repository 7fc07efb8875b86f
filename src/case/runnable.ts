/** The checks that need to know what a case's expressions and sides amount to. */
import { InputError } from './errors.ts';
import { coordinateNames, movesOutline, prescribedPath, springFreedoms } from './motion.ts';
import { SAMPLES } from './sampling.ts';
import { horizonOf, type Survey } from './scales.ts';
import type { Body, Case } from './schema.ts';
import { placeOn, type Sides } from './sides.ts';

const short = (value: number): string => String(Number(value.toPrecision(4)));

function requireSides(sides: Sides, times: number[], flux: number): void {
  if (sides.kinds.every((kind) => kind === 'outlet')) {
    throw new InputError('all-outlets', {
      cause: 'Every side is an outlet, so nothing holds the fluid in place.',
      remedy: 'Make at least one side a wall, a slip side or an inlet.',
      path: ['domain'],
    });
  }
  const moments = sides.stretches.some(({ varies }) => varies) ? times : [0];
  for (const t of moments) {
    for (const { name, piece, values } of sides.stretches) {
      if (
        [0.01, 0.3, 0.5, 0.8, 0.99].every((along) =>
          Object.values(values(placeOn(piece, along), t)).every(Number.isFinite),
        )
      )
        continue;
      throw new InputError('side-not-finite', {
        cause: `The flow on the ${name} side has no finite value at t = ${short(t)}.`,
        remedy: 'Look in its expression for a division by zero, or a root or logarithm of a negative number.',
        path: ['domain'],
      });
    }
    const leak = sides.leak(t);
    if (leak.flux > 1e-6 * flux) {
      throw new InputError('flux-unbalanced', {
        cause: `At t = ${short(t)} the sides let in and out flows that differ by ${short(leak.flux)}, counted up to the end of the ${leak.name} side.`,
        remedy: 'Add an outlet, or make the flows on the sides balance at all times.',
        path: ['domain'],
      });
    }
  }
}

function requireMotion(body: Body, index: number, times: number[], steady: boolean): void {
  const path = ['bodies', index, 'motion'];
  prescribedPath(body).forEach((f, k) => {
    const rate = f.derivative('t');
    const bad = times.find((t) => !Number.isFinite(f.at(t) + rate.at(t)));
    if (bad === undefined) return;
    throw new InputError('motion-not-finite', {
      cause: `The prescribed ${coordinateNames[k]} of "${body.name}" has no finite value or speed at t = ${short(bad)}.`,
      remedy: 'Look in its expression for a division by zero, or a root or logarithm of a negative number.',
      path: [...path, coordinateNames[k]],
    });
  });
  if (!steady) return;
  const loose = springFreedoms(body).find(({ stiffness }) => stiffness === 0);
  if (loose) {
    throw new InputError('steady-without-spring', {
      cause: `"${body.name}" is free in ${coordinateNames[loose.coordinate]} with no spring, so it has no steady place.`,
      remedy: 'Give it a frequency or a stiffness, or run the case in time.',
      path: [...path, coordinateNames[loose.coordinate]],
    });
  }
  const accelerates = prescribedPath(body)[2].derivative('t').derivative('t');
  if (
    body.motion?.type === 'prescribed' &&
    (movesOutline(body) || [0, 0.37, 1.9].some((t) => accelerates.at(t) !== 0))
  ) {
    throw new InputError('steady-with-motion', {
      cause: `"${body.name}" keeps moving, so the flow cannot be steady. Only a circle that spins at a constant rate can be.`,
      remedy: 'Give the case an end time, or "settled".',
      path,
    });
  }
}

/** `flux` is the size of ψ in this case. */
export function requireRunnable(given: Case, sides: Sides, { narrowest }: Survey, flux: number): void {
  const times = SAMPLES.slice(0, 60)
    .map((share) => share * horizonOf(given, narrowest))
    .sort((a, b) => a - b);
  given.bodies.forEach((body, index) => requireMotion(body, index, times, given.time === 'steady'));
  requireSides(sides, times, flux);
}
