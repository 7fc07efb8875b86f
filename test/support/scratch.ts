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

/** All that a run has stored, for comparing runs. */
export function contents(library: Library, run: number) {
  const { status, time, steps, nodes, frames, notes, warnings } = library.get(run);
  const list = library.frames(run);
  const fields = Array.from(list.steps, (step) => library.frame(run, step));
  return { status, time, steps, nodes, frames, notes, warnings, signals: library.signals(run), list, fields };
}
