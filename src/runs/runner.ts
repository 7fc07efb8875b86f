/** A host's control of the runs in a library. */
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../case/errors.ts';
import type { ResolvedCase } from '../case/schema.ts';
import type { Library } from '../library/library.ts';
import type { Halt, RunState, StoredRun } from '../library/run.ts';
import { type Job, launch, type Worker } from './launch.ts';

/** The run's case with another end. Everything that was chosen for it stays, so the steps so far stay valid. */
function withEnd({ run, time, case: resolved }: StoredRun, end: number): ResolvedCase {
  if (resolved.time === 'steady') {
    throw new InputError('extend-steady', {
      cause: `Run ${run} finds a steady flow, so it has no time to extend.`,
      remedy: 'Run its case with an end time instead.',
    });
  }
  if (!(end > time)) {
    throw new InputError('extend-earlier', {
      cause: `Run ${run} has already reached t = ${Number(time.toPrecision(6))}, so it cannot end at ${end}.`,
      remedy: 'Give a later end.',
    });
  }
  return { ...resolved, time: { ...(resolved.time !== 'settled' && resolved.time), end } };
}

export class Runner {
  readonly #library: Library;
  readonly #workers = new Set<Promise<Worker>>();

  constructor(library: Library) {
    this.#library = library;
  }

  start(resolved: ResolvedCase, { threads }: { threads?: number } = {}): Promise<Worker> {
    return this.#launch({ library: this.#library.path, case: resolved, threads });
  }

  /** Goes on from the run's last checkpoint, to its own end or to `end`. */
  async resume(run: number, { end, threads }: { end?: number; threads?: number } = {}): Promise<Worker> {
    const library = this.#library;
    library.requireAtRest(run);
    const resolved = end === undefined ? undefined : withEnd(library.get(run), end);
    return this.#launch({ library: library.path, run, case: resolved, threads });
  }

  /** Checks the accuracy of a finished run. */
  verify(run: number, { threads }: { threads?: number } = {}): Promise<Worker> {
    return this.#launch({ library: this.#library.path, verify: run, threads });
  }

  /** Resolves when the run is at rest, whichever host started it. */
  async halt(run: number, halt: Halt): Promise<RunState> {
    for (;;) {
      const state = this.#library.state(run);
      if (state.status !== 'running') return state;
      this.#library.askToHalt(run, halt);
      await sleep(50);
    }
  }

  /** Pauses the runs that this host started. */
  async close(): Promise<void> {
    const pause = async (starting: Promise<Worker>) => {
      const { run, ended } = await starting;
      this.#library.askToHalt(run, 'paused');
      await ended;
    };
    await Promise.allSettled([...this.#workers].map(pause));
  }

  #launch(job: Job): Promise<Worker> {
    const starting = launch(job);
    const forget = () => this.#workers.delete(starting);
    this.#workers.add(starting);
    starting.then(({ ended }) => ended).then(forget, forget);
    return starting;
  }
}
