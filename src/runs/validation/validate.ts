/** Runs examples and compares them with their published values. Nothing is stored. */
import { summarise } from '../../analysis/summary.ts';
import { InputError, RunError } from '../../case/errors.ts';
import { parseCase } from '../../case/parse.ts';
import { resolveCase } from '../../case/resolve.ts';
import type { Accuracy } from '../../case/schema.ts';
import { startSimulation } from '../../case/simulation.ts';
import { exampleIds, loadExample } from '../examples.ts';
import { stepToEnd } from '../stepping.ts';
import { measure, type Finished } from './measures.ts';
import { loadReference, withChanges, type Check, type Reference, type Trial } from './reference.ts';

export interface ValidationOptions {
  accuracy?: Accuracy;
  seed?: number;
  threads?: number;
}

export interface CheckResult extends Omit<Check, 'measure'> {
  /** Null where the run gave none. */
  measured: number | null;
  /** The miss from `value`, as a share of it. */
  error: number | null;
  passed: boolean;
}

export interface TrialResult {
  id: string;
  label: string;
  source: string;
  accuracy: Accuracy;
  seed: number;
  /** Of the last run, where the trial has several. */
  nodes: number;
  cpuSeconds: number;
  /** Why the run ended early, if it did. */
  failure: string | null;
  checks: CheckResult[];
  passed: boolean;
}

export function runToEnd(value: unknown, threads?: number): Finished {
  const resolved = resolveCase(parseCase(value));
  const simulation = startSimulation(resolved, { threads });
  const history = stepToEnd(resolved, simulation);
  const summary = summarise(resolved, history.time, history.columns);
  return { resolved, history, summary, mesh: simulation.mesh(), frame: simulation.frame() };
}

/** The slope of log |y| against log x, by least squares. */
export function orderOf(xs: number[], ys: number[]): number {
  const [a, b] = [xs, ys].map((values) => values.map((value) => Math.log(Math.abs(value))));
  const centred = a.map((value) => value - a.reduce((sum, each) => sum + each) / a.length);
  const along = (values: number[]): number => values.reduce((sum, value, k) => sum + value * centred[k], 0);
  return along(b) / along(a);
}

export function judge({ name, value, tolerance, least, most }: Check, measured: number): CheckResult {
  const error = value === undefined ? NaN : measured / value - 1;
  const passed =
    measured >= (least ?? -Infinity) &&
    measured <= (most ?? Infinity) &&
    (tolerance === undefined || Math.abs(error) <= tolerance);
  const finite = (number: number): number | null => (Number.isFinite(number) ? number : null);
  return { name, value, tolerance, least, most, measured: finite(measured), error: finite(error), passed };
}

function runTrial(
  id: string,
  reference: Reference,
  { label, set, refine, checks }: Trial,
  options: ValidationOptions,
): TrialResult {
  const { accuracy = 'standard', seed = 1, threads } = options;
  const started = process.cpuUsage();
  let [runs, failure]: [Finished[], string | null] = [[], null];
  try {
    const variants = refine ? refine.values.map((value) => ({ [refine.key]: value })) : [{}];
    runs = variants.map((variant) =>
      runToEnd(withChanges(loadExample(id), { accuracy, seed, ...set, ...variant }), threads),
    );
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    failure = error.message;
  }
  const results = checks.map((check) => {
    const values = runs.map((run) => measure(run, reference, check.measure));
    return judge(check, failure ? NaN : refine ? orderOf(refine.values, values) : values[0]);
  });
  const { user, system } = process.cpuUsage(started);
  return {
    id,
    label,
    source: reference.source,
    accuracy,
    seed,
    nodes: runs.at(-1)?.frame.psi.length ?? 0,
    cpuSeconds: (user + system) / 1e6,
    failure,
    checks: results,
    passed: results.every(({ passed }) => passed),
  };
}

/** Yields each trial as it ends. With no ids, every example is run. */
export function* validate(ids: string[], options: ValidationOptions = {}): Generator<TrialResult> {
  const known = exampleIds();
  const unknown = ids.find((id) => !known.includes(id));
  if (unknown !== undefined) {
    throw new InputError('example-unknown', {
      cause: `There is no example "${unknown}".`,
      remedy: `Give any of: ${known.join(', ')}.`,
    });
  }
  for (const id of ids.length ? ids : known) {
    const reference = loadReference(id);
    for (const trial of reference.trials) yield runTrial(id, reference, trial, options);
  }
}
