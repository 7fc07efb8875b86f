/** What each level of accuracy means. */
import type { Accuracy, Case } from './schema.ts';

/** `spacing` multiplies what the spacing rule gives. Each step is solved to `tolerance`, as a share of the speed. */
export const accuracyLevels: Record<Accuracy, { spacing: number; stepsPerPeriod: number; tolerance: number }> = {
  draft: { spacing: 1.8, stepsPerPeriod: 25, tolerance: 8e-4 },
  standard: { spacing: 1, stepsPerPeriod: 40, tolerance: 1e-4 },
  fine: { spacing: 0.7, stepsPerPeriod: 70, tolerance: 3e-5 },
};

/** A steady flow costs a small share of a transient one, and so can afford a finer cloud. */
const STEADY_SPACING = 0.6;

export const spacingScale = ({ accuracy, numerics, time }: Case): number =>
  accuracyLevels[accuracy].spacing * (numerics?.spacing ?? 1) * (time === 'steady' ? STEADY_SPACING : 1);
