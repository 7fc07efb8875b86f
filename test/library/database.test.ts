import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { openDatabase } from '../../src/library/database.ts';
import { migrations } from '../../src/library/migrations.ts';
import { scratchFolder, scratchPath } from '../support/scratch.ts';

const later = [...migrations, 'ALTER TABLE runs ADD COLUMN remark TEXT'];
const addRun = `INSERT INTO runs (name, created, status) VALUES ('old', '', 'done')`;

function versionOf(path: string): unknown {
  const db = new Sqlite(path);
  const version = db.pragma('user_version', { simple: true });
  db.close();
  return version;
}

test('a new library is made, folders and all, with a write-ahead log and its own id', () => {
  const db = openDatabase(scratchPath('a/b/library.sqlite'));
  const settings = ['journal_mode', 'application_id', 'user_version'].map((name) => db.pragma(name, { simple: true }));
  db.close();
  expect(settings).toEqual(['wal', 0x41454f4c, migrations.length]);
});

test('an older library is backed up, then migrated with its runs', () => {
  const path = scratchPath();
  openDatabase(path).exec(addRun).close();
  const db = openDatabase(path, later);
  expect(db.prepare('SELECT name, remark FROM runs').all()).toEqual([{ name: 'old', remark: null }]);
  db.close();
  expect([path, `${path}.v${migrations.length}.backup`].map(versionOf)).toEqual([later.length, migrations.length]);
});

test('a migration that fails leaves the library as it was', () => {
  const path = scratchPath();
  openDatabase(path).exec(addRun).close();
  expect(() => openDatabase(path, [...migrations, 'DELETE FROM runs; NONSENSE'])).toThrow();
  const db = openDatabase(path);
  expect(db.prepare('SELECT name FROM runs').all()).toEqual([{ name: 'old' }]);
  db.close();
});

test.each<[string, (path: string) => void, RegExp]>([
  ['a newer library', (path) => openDatabase(path, later).close(), /newer Aeolian.*Update Aeolian/],
  ['a text file', (path) => writeFileSync(path, 'time,cd\n'.repeat(200)), /not an Aeolian library/],
  ["another program's database", (path) => new Sqlite(path).exec('CREATE TABLE a (b)').close(), /another program's/],
  [
    'a library that was cut short',
    (path) => {
      openDatabase(path).close();
      truncateSync(path, 9000);
    },
    /is damaged/,
  ],
])('%s is refused untouched', (_, make, message) => {
  const path = scratchPath();
  make(path);
  const before = readFileSync(path);
  expect(() => openDatabase(path)).toThrow(message);
  expect(readFileSync(path).equals(before)).toBe(true);
});

test('a folder is refused as a library', () => {
  expect(() => openDatabase(scratchFolder())).toThrow(/cannot be used.*--library/);
});
