import { parseCase } from '../../src/case/parse.ts';
import type { CaseInput, ResolvedCase } from '../../src/case/schema.ts';

export const box = {
  x: [-10, 25],
  y: [-10, 10],
  left: { type: 'inlet', speed: 1 },
  right: { type: 'outlet' },
  bottom: { type: 'slip' },
  top: { type: 'slip' },
} satisfies CaseInput['domain'];

export const circle = { type: 'circle', diameter: 1 } as const;

/** A cylinder in a channel, with some of its keys replaced. */
export const channel = (changes: object = {}) => ({
  fluid: { kinematicViscosity: 0.01 },
  domain: box,
  bodies: [{ name: 'cylinder', shape: circle }],
  time: { end: 100 },
  ...changes,
});

export const resolvedChannel = (changes: object = {}) =>
  ({
    reference: { speed: 1, length: 1 },
    ...parseCase(channel(changes)),
    chosen: { step: 0.125, longest: 1000, shortestPeriod: 5, speed: 1, length: 1 },
  }) as ResolvedCase;
