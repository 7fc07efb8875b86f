import type { Library } from '../../src/library/library.ts';

/** All that a run has stored, for comparing runs. */
export function contents(library: Library, run: number) {
  const { status, time, steps, nodes, frames, notes, warnings } = library.get(run);
  const list = library.frames(run);
  const fields = Array.from(list.steps, (step) => library.frame(run, step));
  return { status, time, steps, nodes, frames, notes, warnings, signals: library.signals(run), list, fields };
}
