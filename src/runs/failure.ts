/** Any error, as a run stores it. */
import { InputError, RunError } from '../case/errors.ts';
import type { Failure } from '../library/run.ts';

export function asFailure(error: unknown): Failure {
  if (error instanceof InputError) return { kind: 'input', code: error.code, message: error.message };
  if (error instanceof RunError) return { kind: 'run', code: error.code, message: error.message };
  const cause = error instanceof Error ? error.message : String(error);
  return {
    kind: 'run',
    code: 'internal',
    message: `Aeolian met a fault of its own (${cause}). Please report it, with the case file.`,
  };
}

/** The error that a failure from another process stood for, with the same message. */
export function asError({ kind, code, message }: Failure): Error {
  const error = new (kind === 'input' ? InputError : RunError)(code, { cause: message, remedy: '' });
  error.message = message;
  return error;
}
