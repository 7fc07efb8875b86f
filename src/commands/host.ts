/** The table's requests, answered from one library. A host adds nothing but a way to reach this. */
import { InputError } from '../case/errors.ts';
import { parseCase } from '../case/parse.ts';
import { resolveCase } from '../case/resolve.ts';
import { readOutlines } from '../formats/outlines.ts';
import { Library } from '../library/library.ts';
import { nativeStatus } from '../linear/addon.ts';
import { runDetails } from '../runs/details.ts';
import { listExamples } from '../runs/examples.ts';
import { csvOfRun } from '../runs/export.ts';
import { asFailure } from '../runs/failure.ts';
import type { Worker } from '../runs/launch.ts';
import { Runner } from '../runs/runner.ts';
import { version } from './installation.ts';
import { type HostEvent, type Problem, type Reply, type Request, type RequestName, requests } from './table.ts';
import type { Results } from './table.ts';
import { watchLibrary } from './watch.ts';

export interface Host {
  /** Checks the request and answers it. Never rejects. */
  reply(name: string, payload: unknown): Promise<Reply>;
  /** Returns the function that ends the subscription. */
  subscribe(listener: (event: HostEvent) => void): () => void;
  /** Pauses the runs that this host started, and closes the library. */
  close(): Promise<void>;
}

type Handlers = { [Name in RequestName]: (request: Request<Name>) => Results[Name] | Promise<Results[Name]> };

function asProblem(error: unknown): Problem {
  const { code, message } = asFailure(error);
  if (code === 'internal') console.error(error);
  return { code, message, path: error instanceof InputError ? error.path : [] };
}

function createHandlers(library: Library, runner: Runner): Handlers {
  const resolve = (value: unknown) => resolveCase(parseCase(value));
  const stateOf = async (worker: Promise<Worker>) => library.state((await worker).run);
  return {
    hostInfo: () => ({ version, library: library.path, native: nativeStatus() }),
    listExamples,
    checkCase(request) {
      try {
        return { ok: true, case: resolve(request.case) };
      } catch (error) {
        return { ok: false, problem: asProblem(error) };
      }
    },
    readOutlines: ({ name, text }) => readOutlines(name, text),
    startRun: (request) => stateOf(runner.start(resolve(request.case))),
    pauseRun: ({ run }) => runner.halt(run, 'paused'),
    stopRun: ({ run }) => runner.halt(run, 'stopped'),
    resumeRun: ({ run }) => stateOf(runner.resume(run)),
    extendRun: ({ run, end }) => stateOf(runner.resume(run, { end })),
    verifyRun: ({ run }) => stateOf(runner.verify(run)),
    async deleteRun({ run }) {
      await runner.halt(run, 'stopped');
      library.delete(run);
      return null;
    },
    listRuns: () => library.list(),
    getRun: ({ run }) => runDetails(library, run),
    getSignals: ({ run, since }) => library.signals(run, since),
    listFrames: ({ run }) => library.frames(run),
    getFrame: ({ run, step }) => library.frame(run, step),
    getMesh: ({ run, mesh }) => library.mesh(run, mesh),
    exportCsv: ({ run }) => ({ fileName: `run-${run}.csv`, text: csvOfRun(library, run) }),
  };
}

function checkRequest(name: string, payload: unknown): unknown {
  const checked = Object.hasOwn(requests, name) && requests[name as RequestName].safeParse(payload);
  if (checked && checked.success) return checked.data;
  const issue = checked && checked.error.issues[0];
  throw new InputError('request-invalid', {
    cause: issue
      ? `The request "${name}" is malformed: ${[...issue.path, issue.message].join(': ')}.`
      : `There is no request "${name}".`,
    remedy: 'Reload the page.',
  });
}

/** Without a path it uses the default library. */
export function createHost(libraryPath?: string): Host {
  const library = new Library(libraryPath);
  const runner = new Runner(library);
  const handlers = createHandlers(library, runner) as Record<string, (request: unknown) => unknown>;
  const listeners = new Set<(event: HostEvent) => void>();
  const endWatch = watchLibrary(library, (event) => listeners.forEach((listener) => listener(event)));
  return {
    async reply(name, payload) {
      try {
        const request = checkRequest(name, payload);
        return { ok: true, value: await handlers[name](request) };
      } catch (error) {
        return { ok: false, problem: asProblem(error) };
      }
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    async close() {
      endWatch();
      await runner.close();
      library.close();
    },
  };
}
