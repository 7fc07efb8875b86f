/** Takes a study through its runs, on this machine's cores or on a cluster. */
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../case/errors.ts';
import type { Library } from '../library/library.ts';
import { isLocked, takeLock } from '../library/lock.ts';
import { asFailure } from '../runs/failure.ts';
import { Runner } from '../runs/runner.ts';
import type { StudyPoint } from './definition.ts';
import type { StudyDetails } from './findings.ts';
import { furtherPlans } from './planning.ts';
import { addPointRun, outcomeOf } from './points.ts';
import { cancelJobs, collect, submit } from './slurm.ts';
import { addPoints, lockName, readStudy, setPoint, setStatus, studyState } from './store.ts';

export interface DriveOptions {
  /** How many runs go at once. */
  threads?: number;
  /** Lets go of the study, and pauses its runs here. Its jobs on a cluster go on. */
  signal?: AbortSignal;
  /** For a study on a cluster: return once all that can be submitted has been, and all that has ended is collected. */
  detach?: boolean;
  onChange?: (details: StudyDetails) => void;
}

/** Milliseconds between looks at the library, and at a cluster's queue. */
const [LOOK, CLUSTER_LOOK] = [500, 3000];

function hold(library: Library, study: number): () => void {
  return library.db
    .transaction(() => {
      if (studyState(library, study).status === 'running')
        throw new InputError('study-going', {
          cause: `Study ${study} is still going.`,
          remedy: 'Wait for it to end, or stop it first.',
        });
      setStatus(library, study, 'running');
      return takeLock(library.path, lockName(study));
    })
    .immediate();
}

class Driver {
  readonly #library: Library;
  readonly #study: number;
  readonly #options: DriveOptions;
  readonly #runner: Runner;
  readonly #going = new Map<number, Promise<unknown>>();
  #leaving = false;

  constructor(library: Library, study: number, options: DriveOptions) {
    this.#library = library;
    this.#study = study;
    this.#options = options;
    this.#runner = new Runner(library);
  }

  async drive(): Promise<void> {
    try {
      for (
        let details = this.#read();
        details.status === 'running' && !this.#options.signal?.aborted;
        details = this.#read()
      ) {
        const open = details.points.filter(({ outcome }) => !outcome);
        const plans = open.length ? [] : furtherPlans(details.case.study, details.points);
        if (plans.length) addPoints(this.#library, this.#study, plans);
        else if (!open.length) setStatus(this.#library, this.#study, 'done');
        else if (!(await this.#advance(details, open))) return;
      }
    } finally {
      this.#leaving = true;
      await this.#runner.close();
      await Promise.all(this.#going.values());
    }
  }

  #read(): StudyDetails {
    const details = readStudy(this.#library, this.#study);
    this.#options.onChange?.(details);
    return details;
  }

  /** Starts what can start, and waits a while. Returns whether to go on. */
  async #advance(details: StudyDetails, open: StudyPoint[]): Promise<boolean> {
    const { threads = availableParallelism(), detach, signal } = this.#options;
    const ready = open.filter(
      ({ point, after, nodesOf }) =>
        !this.#going.has(point) &&
        (details.points[after ?? nodesOf ?? -1]?.outcome ?? (after ?? nodesOf) === undefined),
    );
    if (!details.cluster) {
      const each = Math.max(Math.floor(threads / (ready.length + this.#going.size)), 1);
      for (const point of ready.slice(0, threads - this.#going.size))
        this.#going.set(
          point.point,
          this.#run(details, point, each).finally(() => this.#going.delete(point.point)),
        );
      await Promise.race([...this.#going.values(), sleep(LOOK)]);
      return true;
    }
    await submit(
      this.#library,
      details,
      ready.filter(({ point }) => !(point in details.cluster!.jobs)),
    );
    if (await collect(this.#library, readStudy(this.#library, this.#study))) return true;
    if (!detach) await sleep(CLUSTER_LOOK, null, { signal }).catch(() => null);
    return !detach;
  }

  async #run(details: StudyDetails, point: StudyPoint, threads: number): Promise<void> {
    const library = this.#library;
    let { run } = point;
    try {
      setPoint(library, this.#study, point.point, (run ??= await addPointRun(library, details, point)), null);
      // A worker of a host that was killed may still be writing its last checkpoint.
      while (library.state(run).status === 'running' && !this.#leaving) await sleep(LOOK);
      if (this.#leaving) return;
      const failure =
        library.state(run).status === 'done' ? null : await (await this.#runner.resume(run, { threads })).ended;
      // Ctrl-C reaches the workers too, a moment before the study hears of it.
      if (library.state(run).status !== 'done') await sleep(LOOK);
      if (this.#leaving && library.state(run).status !== 'done') return;
      setPoint(
        library,
        this.#study,
        point.point,
        run,
        failure ? { error: failure.message } : outcomeOf(library, run, details.case.study),
      );
    } catch (error) {
      if (!this.#leaving) setPoint(library, this.#study, point.point, run, { error: asFailure(error).message });
    }
  }
}

/** Throws at once if it is going already. Resolves when it is done, stopped or let go. */
export function driveStudy(library: Library, study: number, options: DriveOptions = {}): Promise<void> {
  const unlock = hold(library, study);
  return new Driver(library, study, options).drive().finally(unlock);
}

/** Resolves when it is at rest, whichever process drives it. */
export async function stopStudy(library: Library, study: number): Promise<void> {
  const details = readStudy(library, study);
  if (details.status === 'done') return;
  setStatus(library, study, 'stopped');
  while (isLocked(library.path, lockName(study))) await sleep(50);
  await cancelJobs(library, readStudy(library, study));
}

/** Opens the points that failed, to be run again from their last checkpoints. */
export function reopenFailed(library: Library, study: number): void {
  for (const { point, run, outcome } of readStudy(library, study).points)
    if (outcome && 'error' in outcome) setPoint(library, study, point, run, null);
}

/** With its runs. */
export async function deleteStudy(library: Library, study: number): Promise<void> {
  await stopStudy(library, study);
  for (const { run } of readStudy(library, study).points) if (run !== null) library.delete(run);
  library.db.prepare('DELETE FROM studies WHERE study = ?').run(study);
}
