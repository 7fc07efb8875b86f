/** The background process of one run. It takes one job from its host, and from then on needs only the library. */
import { once } from 'node:events';
import { Library } from '../library/library.ts';
import type { Halt } from '../library/run.ts';
import { RunWriter } from '../library/writer.ts';
import { asFailure } from './failure.ts';
import type { Job, WorkerMessage } from './launch.ts';

const host = process.ppid;
let signalled = false;
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => (signalled = true));

function halt(): Halt | null {
  if (!process.connected || process.ppid !== host) return 'interrupted';
  return signalled ? 'stopped' : null;
}

/** A host that has gone needs no telling, so a failure to send is ignored. */
const tell = (message: WorkerMessage) => new Promise((sent) => process.send!(message, sent));

const [job] = (await once(process, 'message')) as [Job];
try {
  const library = new Library(job.library);
  const writer = 'run' in job ? RunWriter.reopen(library, job.run, job.case) : RunWriter.create(library, job.case);
  await tell({ run: writer.run });
  const [{ startSimulation }, { recordRun }] = await Promise.all([
    import('../case/simulation.ts'),
    import('./recording.ts'),
  ]);
  await recordRun(writer, {
    start: (resolved, checkpoint) => startSimulation(resolved, { threads: job.threads, checkpoint }),
    halt,
  });
  library.close();
} catch (error) {
  await tell({ failure: asFailure(error) });
}
process.exit();
