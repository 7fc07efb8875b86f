/** The signals as the window names them, and which of them say something about a case. */
import { probeSignals, type SignalName } from '../../src/case/results.ts';
import type { Body } from '../../src/case/schema.ts';

export type Signal = SignalName['signal'];

export const signalWords: Record<Signal, { short: string; long: string }> = {
  cd: { short: 'Cd', long: 'Drag coefficient Cd' },
  cl: { short: 'Cl', long: 'Lift coefficient Cl' },
  cm: { short: 'Cm', long: 'Moment coefficient Cm' },
  fx: { short: 'Fx', long: 'Force Fx' },
  fy: { short: 'Fy', long: 'Force Fy' },
  torque: { short: 'Torque', long: 'Torque' },
  x: { short: 'x', long: 'Displacement x' },
  y: { short: 'y', long: 'Displacement y' },
  angle: { short: 'Angle', long: 'Angle (°)' },
  u: { short: 'u', long: 'Velocity u' },
  v: { short: 'v', long: 'Velocity v' },
  p: { short: 'p', long: 'Pressure p' },
  psi: { short: 'ψ', long: 'Streamfunction ψ' },
  omega: { short: 'ω', long: 'Vorticity ω' },
};

/** The freedoms in which a body moves. */
export const freedomsOf = ({ motion }: Body) => (['x', 'y', 'angle'] as const).filter((key) => motion?.[key]);

export const tabledSignals = {
  bodies: (body: Body): Signal[] => [...freedomsOf(body), 'cd', 'cl', 'cm', 'fx', 'fy', 'torque'],
  probes: probeSignals,
};
