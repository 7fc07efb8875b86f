/** Temporary folders and libraries that last as long as one test. */
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Library } from '../../src/library/library.ts';

export function scratchFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'aeolian é ')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const scratchPath = (name = 'library.sqlite'): string => join(scratchFolder(), name);

export function scratchLibrary(path = scratchPath()): Library {
  const library = new Library(path);
  onTestFinished(() => library.close());
  return library;
}

export { contents } from './contents.ts';
