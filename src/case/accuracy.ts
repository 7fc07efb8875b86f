/** What each level of accuracy means. */
import type { Accuracy } from './schema.ts';

/** `spacing` multiplies what the spacing rule gives. */
export const accuracyLevels: Record<Accuracy, { spacing: number; stepsPerPeriod: number }> = {
  draft: { spacing: 1.6, stepsPerPeriod: 25 },
  standard: { spacing: 1, stepsPerPeriod: 40 },
  fine: { spacing: 0.7, stepsPerPeriod: 70 },
};
