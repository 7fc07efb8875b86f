/** The cases that ship with Aeolian. An example's id is the name of its file. */
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../case/errors.ts';
import type { Case } from '../case/schema.ts';
import { loadCaseFile } from '../formats/case-file.ts';

const folder = join(import.meta.dirname, '..', '..', 'resources', 'examples');

export const exampleIds = (): string[] =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.json'))
    .map((name) => name.slice(0, -'.json'.length))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));

export const loadExample = (id: string): Case => loadCaseFile(join(folder, `${id}.json`));

export const listExamples = () =>
  exampleIds().map((id) => {
    const loaded = loadExample(id);
    return { id, name: loaded.name, description: loaded.description ?? '', case: loaded };
  });

/** Loads a case file or, where there is no such file, the example of that id. */
export function loadCase(fileOrId: string): Case {
  const ids = exampleIds();
  const found = statSync(fileOrId, { throwIfNoEntry: false });
  if (ids.includes(fileOrId) && !found?.isFile()) return loadExample(fileOrId);
  if (found || /[./\\]/.test(fileOrId)) return loadCaseFile(fileOrId);
  throw new InputError('case-unknown', {
    cause: `"${fileOrId}" is neither a file nor an example.`,
    remedy: `Give the path of a case file, or one of: ${ids.join(', ')}.`,
  });
}
