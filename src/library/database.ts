/** Opens a library's file: makes it if it is new, migrates it if it is old, and otherwise leaves it untouched. */
import { mkdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import envPaths from 'env-paths';
import { InputError } from '../case/errors.ts';
import { migrations } from './migrations.ts';

/** "AEOL" */
const applicationId = 0x41454f4c;

/** The library that the window and the command line share. */
export const defaultLibrary = (): string =>
  process.env.AEOLIAN_LIBRARY || join(envPaths('aeolian', { suffix: '' }).data, 'library.sqlite');

export const sqliteCode = (error: unknown): string => (error instanceof Sqlite.SqliteError ? error.code : '');

/** Puts a fault of the file or its disk into the user's words. Any other error is returned as it is. */
export function libraryFault(path: string, error: unknown): unknown {
  if (!(error instanceof Error) || !(sqliteCode(error) || 'syscall' in error)) return error;
  if (/NOTADB|CORRUPT/.test(sqliteCode(error))) {
    return new InputError('library-damaged', {
      cause: `${path} is damaged, or is not an Aeolian library (${error.message}).`,
      remedy:
        'Restore it from a backup, or name another file with --library. ' +
        '"aeolian import --salvage" copies the runs that are still whole to another library.',
    });
  }
  return new InputError('library-unusable', {
    cause: `The library ${path} cannot be used (${error.message}).`,
    remedy: 'Check that it is a file you may write to and that its disk has room, or name another with --library.',
  });
}

/** The file's schema version, which is 0 for an empty file. */
function checkedVersion(db: Database, latest: number): number {
  const { id, version, tables } = db
    .prepare<[], { id: number; version: number; tables: number }>(
      `SELECT application_id AS id, user_version AS version, (SELECT count(*) FROM sqlite_schema) AS tables
       FROM pragma_application_id, pragma_user_version`,
    )
    .get()!;
  if (id !== applicationId && (id || version || tables)) {
    throw new InputError('library-foreign', {
      cause: `${db.name} is another program's database, not an Aeolian library.`,
      remedy: 'Name another file with --library.',
    });
  }
  if (version > latest) {
    throw new InputError('library-newer', {
      cause: `${db.name} was written by a newer Aeolian: its format is ${version}, and this one reads up to ${latest}.`,
      remedy: 'Update Aeolian, or name another file with --library.',
    });
  }
  return version;
}

/** Reads every page of these tables, or of the file. */
export function requireWhole(db: Database, tables?: string[]): void {
  for (const check of tables?.map((table) => `quick_check(${table})`) ?? ['quick_check']) {
    if (db.pragma(check, { simple: true }) !== 'ok')
      throw new Sqlite.SqliteError('its pages do not fit together', 'SQLITE_CORRUPT');
  }
}

function migrate(db: Database, version: number, steps: string[]): void {
  if (version === 0) {
    // Both must be set before the first page is written. Large pages suit frames, and deleted runs give their room back.
    db.pragma('page_size = 16384');
    db.pragma('auto_vacuum = INCREMENTAL');
    useWriteAheadLog(db);
  } else requireWhole(db);
  db.transaction(() => {
    // Another process may have done it while this one waited.
    const from = checkedVersion(db, steps.length);
    if (from > 0 && from < steps.length) backUp(db.name, `${db.name}.v${from}.backup`);
    steps.slice(from).forEach((sql) => db.exec(sql));
    db.pragma(`application_id = ${applicationId}`);
    db.pragma(`user_version = ${steps.length}`);
  }).immediate();
}

/** SQLite does not wait for its turn to change the journal, so two processes that make one library must retry. */
function useWriteAheadLog(db: Database): void {
  for (let tries = 1; ; tries++) {
    try {
      return void db.pragma('journal_mode = WAL');
    } catch (error) {
      if (sqliteCode(error) !== 'SQLITE_BUSY' || tries === 100) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    }
  }
}

function backUp(path: string, copy: string): void {
  const source = new Sqlite(path, { readonly: true });
  try {
    rmSync(copy, { force: true });
    source.prepare('VACUUM INTO ?').run(copy);
  } finally {
    source.close();
  }
}

export function openDatabase(path: string, steps = migrations): Database {
  let db: Database | undefined;
  try {
    mkdirSync(dirname(path), { recursive: true });
    db = new Sqlite(path, { timeout: 60_000 });
    const version = checkedVersion(db, steps.length);
    if (version < steps.length) migrate(db, version, steps);
    // A power cut may then lose the last commits, but cannot damage the file.
    db.pragma('synchronous = NORMAL');
    db.pragma('foreign_keys = ON');
    return db;
  } catch (error) {
    db?.close();
    throw libraryFault(path, error);
  }
}
