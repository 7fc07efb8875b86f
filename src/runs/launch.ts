/** Starts the background process of a run. */
import { fork, type ForkOptions } from 'node:child_process';
import { getCompileCacheDir } from 'node:module';
import { dirname, extname, join } from 'node:path';
import type { ResolvedCase } from '../case/schema.ts';
import type { Failure } from '../library/run.ts';
import { asError } from './failure.ts';

/** A new run of a case, or a stored run to go on with. With both, the case replaces the run's own. Or a run to check. */
export type Job = { library: string; threads?: number } & (
  { case: ResolvedCase } | { run: number; case?: ResolvedCase } | { verify: number }
);

export type WorkerMessage = { run: number } | { failure: Failure };

export interface Worker {
  run: number;
  pid: number;
  /** Resolves when the process has ended, with any failure that it could not store itself. */
  ended: Promise<Failure | null>;
}

const script = join(import.meta.dirname, `worker${extname(import.meta.filename)}`);

const died = (how: string): Failure => ({
  kind: 'run',
  code: 'worker-died',
  message: `The run's process ended unexpectedly (${how}), perhaps for lack of memory. Resume the run to go on from its last checkpoint.`,
});

/** The first touch of a page is dear, so glibc is asked to take large ones and to keep what is freed. */
const allocator = [
  'hugetlb=1',
  'arena_max=1',
  'top_pad=16777216',
  'mmap_threshold=33554432',
  'trim_threshold=134217728',
]
  .map((setting) => `glibc.malloc.${setting}`)
  .join(':');

export function workerOptions(): ForkOptions {
  const cache = getCompileCacheDir();
  return {
    // A small nursery stays in the cache beside the solver's arrays.
    execArgv: ['--max-semi-space-size=2'],
    env: {
      GLIBC_TUNABLES: allocator,
      ...process.env,
      ELECTRON_RUN_AS_NODE: '1',
      ...(cache && { NODE_COMPILE_CACHE: dirname(cache) }),
    },
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    // Windows would otherwise kill it along with its host, before it could write a checkpoint.
    detached: process.platform === 'win32',
  };
}

/** Resolves once the worker holds the run, and rejects if it cannot. */
export function launch(job: Job): Promise<Worker> {
  const child = fork(script, workerOptions());
  return new Promise((resolve, reject) => {
    let failure: Failure | null = null;
    const ended = new Promise<Failure | null>((end) =>
      child.on('close', (code, signal) => end(failure ?? (code === 0 ? null : died(signal ?? `status ${code}`)))),
    );
    void ended.then((failure) => reject(asError(failure ?? died('before it began'))));
    child.on('error', reject);
    child.on('message', (message: WorkerMessage) => {
      if ('run' in message) resolve({ run: message.run, pid: child.pid!, ended });
      else failure = message.failure;
    });
    child.send(job);
  });
}
