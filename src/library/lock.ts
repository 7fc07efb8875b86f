/**
 * A run's worker holds a lock on an empty file beside the library. The system frees it however the worker ends, so,
 * unlike a process id or a heartbeat, it tells exactly whether the run is alive. SQLite does the locking, portably.
 */
import { existsSync, rmSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { sqliteCode } from './database.ts';

/** A run's number, or the name of anything else that is held in the same way. */
type Holder = number | string;

const lockFile = (library: string, run: Holder) => `${library}-${typeof run === 'number' ? `run-${run}` : run}`;

/** Returns the function that frees it. Take it within a write transaction of the library, so that no two can race. */
export function takeLock(library: string, run: Holder): () => void {
  const lock = new Sqlite(lockFile(library, run));
  lock.pragma('journal_mode = MEMORY');
  lock.exec('BEGIN EXCLUSIVE');
  return () => {
    // Removed while still held, so that it cannot be the next worker's file that goes. Windows allows it only after.
    removeLock(library, run);
    lock.close();
    if (process.platform === 'win32') removeLock(library, run);
  };
}

export function removeLock(library: string, run: Holder): void {
  try {
    rmSync(lockFile(library, run), { force: true });
  } catch {
    // Windows refuses while the file is open. Left behind unlocked, it means nothing.
  }
}

export function isLocked(library: string, run: Holder): boolean {
  const file = lockFile(library, run);
  if (!existsSync(file)) return false;
  let lock: Sqlite.Database | undefined;
  try {
    lock = new Sqlite(file, { readonly: true, timeout: 0 });
    lock.pragma('schema_version');
    return false;
  } catch (error) {
    return sqliteCode(error) === 'SQLITE_BUSY';
  } finally {
    lock?.close();
  }
}
