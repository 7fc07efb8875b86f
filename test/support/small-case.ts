import type { CaseInput } from '../../src/case/schema.ts';

/** A cylinder on a spring in a short channel: the whole solver, at little cost. */
export const smallCase = (end: number): CaseInput => ({
  name: 'Small cylinder',
  fluid: { density: 1, kinematicViscosity: 0.05 },
  domain: {
    x: [-3, 6],
    y: [-3, 3],
    left: { type: 'inlet', speed: 1 },
    right: { type: 'outlet' },
    bottom: { type: 'slip' },
    top: { type: 'slip' },
  },
  bodies: [
    {
      name: 'cylinder',
      shape: { type: 'circle', diameter: 1 },
      position: [0, 0.2],
      motion: { type: 'springs', mass: 2, y: { frequency: 0.2 } },
    },
  ],
  probes: [{ name: 'wake', at: [2, 0] }],
  time: { end },
  accuracy: 'draft',
});

/** For waiting on a run. The limit is only there to end a test that hangs. */
export const patience = { timeout: 100_000, interval: 30 };
