/** Runs the study of an example in a library of its own, and compares what it finds with the published values. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Library } from '../library/library.ts';
import { loadExample } from '../runs/examples.ts';
import { loadReference } from './reference.ts';
import { judge, type TrialJob, type TrialResult } from './trial.ts';
import { createStudy } from '../studies/creation.ts';
import { driveStudy } from '../studies/driver.ts';
import type { StudyDetails } from '../studies/findings.ts';
import { readStudy } from '../studies/store.ts';

function measure({ onset, tolerances, outputs }: StudyDetails, name: string): number {
  const [first, second, third] = name.split('_');
  const found =
    first === 'onset' ? onset?.[second as 'value'] : tolerances?.[outputs[Number(second) - 1]]?.[third as 'mean'];
  return found ?? NaN;
}

export async function runStudyTrial({ id, trial, accuracy, seed }: TrialJob): Promise<TrialResult> {
  const { source, converged, trials } = loadReference(id);
  const folder = mkdtempSync(join(tmpdir(), 'aeolian-trial-'));
  const library = new Library(join(folder, 'library.sqlite'));
  try {
    const study = createStudy(library, { ...loadExample(id), accuracy, seed });
    await driveStudy(library, study, { threads: 1 });
    const details = readStudy(library, study);
    const [failure = null] = details.points.flatMap(({ outcome }) =>
      outcome && 'error' in outcome ? outcome.error : [],
    );
    const checks = trials[trial].checks.map((check) => judge(check, measure(details, check.measure)));
    const [{ nodes }] = library.list();
    return {
      id,
      label: trials[trial].label,
      source,
      converged,
      accuracy,
      seed,
      nodes,
      failure,
      checks,
      passed: !failure && checks.every(({ passed }) => passed),
    };
  } finally {
    library.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
