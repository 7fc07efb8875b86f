/** The nodes that a case would start with, found in a process of their own so that the host stays free. */
import { fork, type ChildProcess } from 'node:child_process';
import { extname, join } from 'node:path';
import type { ResolvedCase } from '../case/schema.ts';
import type { Failure } from '../library/run.ts';
import { asError } from './failure.ts';
import { workerOptions } from './launch.ts';
import type { Preview } from './outcome.ts';

const script = join(import.meta.dirname, `preview-worker${extname(import.meta.filename)}`);

export class Previewer {
  #child: ChildProcess | undefined;

  /** Resolves to null if another preview, or `close`, comes first. */
  preview(resolved: ResolvedCase): Promise<Preview | null> {
    this.close();
    const child = (this.#child = fork(script, { ...workerOptions(), serialization: 'advanced' }));
    return new Promise((resolve, reject) => {
      child.on('message', (answer: Preview | Failure) =>
        'positions' in answer ? resolve(answer) : reject(asError(answer)),
      );
      child.on('close', () => resolve(null));
      child.on('error', () => resolve(null));
      child.send(resolved);
    });
  }

  close(): void {
    this.#child?.kill();
  }
}
