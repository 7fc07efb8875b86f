/** `validate`: runs examples and compares them with their published values. */
import { writeFileSync } from 'node:fs';
import type { Accuracy } from '../case/schema.ts';
import {
  describeTarget,
  formatMiss,
  trialName,
  validate,
  validationPage,
  type TrialResult,
} from '../commands/validation.ts';
import { exitStatus, formatTable, print, type CommonFlags } from './output.ts';

interface ValidateFlags extends CommonFlags {
  accuracy?: Accuracy;
  seed?: number[];
  threads?: number;
  page?: string;
}

function describe(results: TrialResult[]): string {
  const rows = results.flatMap((result) =>
    result.checks.map((check) => [
      trialName(result),
      result.seed,
      check.name,
      check.measured,
      describeTarget(check),
      formatMiss(check),
      check.passed ? 'ok' : 'MISSED',
    ]),
  );
  const passed = results.flatMap(({ checks }) => checks).filter((check) => check.passed).length;
  return `${formatTable([['example', 'seed', 'quantity', 'measured', 'target', 'miss', ''], ...rows])}\n\n${passed} passed, ${rows.length - passed} failed`;
}

export function validateExamples(ids: string[], flags: ValidateFlags): Promise<void> {
  const { accuracy, seed: seeds = [1], threads, page } = flags;
  const results: TrialResult[] = [];
  for (const seed of seeds) {
    for (const result of validate(ids, { accuracy, seed, threads })) {
      const verdict = result.failure ?? (result.passed ? 'ok' : 'missed');
      console.error(
        `${trialName(result)}, seed ${seed}: ${result.nodes} nodes, ${result.cpuSeconds.toFixed(1)} s of CPU: ${verdict}`,
      );
      results.push(result);
    }
  }
  print(flags, results, () => describe(results));
  if (page)
    writeFileSync(
      page,
      validationPage(results, ['aeolian validate', ...ids, '--seed', seeds.join(','), '--page', page].join(' ')),
    );
  if (!results.every(({ passed }) => passed)) process.exitCode = exitStatus.failed;
  return Promise.resolve();
}
