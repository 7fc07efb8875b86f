import { expect, test } from 'vitest';
import { Pace } from '../../src/runs/pace.ts';

test('the time left follows the recent pace, not that of a slow start', () => {
  const pace = new Pace();
  expect(pace.secondsLeft(0, 0.2)).toBeNull();
  const estimates = Array.from({ length: 31 }, (_, k) => pace.secondsLeft(100 + k, 0.3 + k / 100));
  expect(estimates[0]).toBeCloseTo(700);
  expect(estimates[30]).toBeCloseTo(40);
});
