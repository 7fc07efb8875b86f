import { expect, test } from 'vitest';
import { validationPage } from '../../src/validation/report.ts';
import { judge, orderOf } from '../../src/validation/trial.ts';
import { validate } from '../../src/validation/validate.ts';

const check = { name: 'Cd', measure: '', value: 2, tolerance: 0.01 };

test('a result passes only inside its target, and never when it is missing', () => {
  expect([2.019, 2.021, 1.979, NaN].map((measured) => judge(check, measured).passed)).toEqual([
    true,
    false,
    false,
    false,
  ]);
  expect([3, 4, NaN].map((measured) => judge({ name: '', measure: '', least: 4 }, measured).passed)).toEqual([
    false,
    true,
    false,
  ]);
});

test('the order is the slope of the error', () => expect(orderOf([4, 2, 1], [-192, 24, 3])).toBeCloseTo(3, 12));

test('the page marks a miss, and a published value outside its bar', async () => {
  const [result] = await validate(['poiseuille'], { accuracy: 'draft' });
  expect(result.passed).toBe(true);
  const checks = [
    { ...judge(check, 2.1), bar: 0.02 },
    { ...judge(check, 2.01), bar: 0.02 },
  ];
  const page = validationPage([{ ...result, checks }], 'aeolian validate');
  expect(page).toMatch(/1 of 2 results meet.*Of 2 converged values in the same domain, 1 lie inside/s);
  expect(page).toContain('**2.1 (+5.00%), missed** | ± 1%, outside');
});

test('an unknown example is refused with the list of those there are', async () => {
  await expect(validate(['viv'])).rejects.toThrow(/no example "viv".*viv-150/s);
});
