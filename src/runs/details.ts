/** A stored run with the statistics of its steps so far. */
import { summarise, type Summary } from '../analysis/summary.ts';
import type { Library } from '../library/library.ts';
import type { StoredRun } from '../library/run.ts';

export function runDetails(
  library: Library,
  run: number,
): StoredRun & { statistics: Omit<Summary, 'warnings'> | null } {
  const stored = library.get(run);
  const { time, columns } = library.signals(run);
  if (!time.length) return { ...stored, statistics: null };
  const { warnings, ...statistics } = summarise(stored.case, time, columns);
  // That a record is short or drifting is no news while it still grows.
  return { ...stored, statistics, warnings: [...stored.warnings, ...(stored.status === 'running' ? [] : warnings)] };
}
