/** A resolved case that comes from outside, as that of an imported run does. */
import { z } from 'zod';
import { parseCase } from './parse.ts';
import type { ResolvedCase } from './schema.ts';

const [amount, positive] = [z.number().nonnegative(), z.number().positive()];

const choices = z.looseObject({
  reference: z.object({ speed: positive, length: positive }),
  chosen: z.looseObject({ step: amount, longest: amount, shortestPeriod: amount, speed: positive, length: positive }),
});

export function parseStoredCase(value: unknown): ResolvedCase {
  const { data } = choices.safeParse(value);
  if (!data) throw new Error('its case is incomplete');
  const { chosen, ...given } = data;
  return { ...parseCase(given), chosen } as ResolvedCase;
}
