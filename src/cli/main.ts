/** The command line's process. */
import { CommanderError } from 'commander';
import { InputError, RunError } from '../case/errors.ts';
import { exitStatus } from './output.ts';
import { program } from './program.ts';

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});
// The launcher's channel closes if the launcher is killed, and this process must not outlive it.
process.on('disconnect', () => process.exit(exitStatus.stopped));
process.channel?.unref();

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode && exitStatus.badInput;
  } else {
    const expected = error instanceof InputError || error instanceof RunError;
    console.error('error:', expected ? error.message : error);
    process.exitCode = error instanceof InputError ? exitStatus.badInput : exitStatus.failed;
  }
}
