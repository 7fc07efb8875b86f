import { ref } from 'vue';
import type { ResolvedCase } from '../../src/case/schema.ts';
import type { RunState } from '../../src/commands/table.ts';
import { useCaseFiles } from '../setup/useCaseFiles.ts';
import { saveFile } from '../shell/files.ts';
import { host } from '../shell/host.ts';
import { useMessages } from '../shell/messages.ts';

/** Without what was chosen on the user's behalf, so that a reference speed follows an inlet that is changed. */
async function editableCopy(stored: ResolvedCase): Promise<unknown> {
  const bare = { ...stored, chosen: undefined, reference: undefined };
  const afresh = await host.request('checkCase', { case: bare });
  const given = (['speed', 'length'] as const)
    .filter((key) => !afresh.ok || afresh.case.reference[key] !== stored.reference[key])
    .map((key) => [key, stored.reference[key]]);
  return JSON.parse(JSON.stringify(given.length ? { ...bare, reference: Object.fromEntries(given) } : bare));
}

/** What can be done to a stored run, from its page or from the list. */
export function useRunActions() {
  const { attempt, confirm } = useMessages();
  const { edit } = useCaseFiles();
  const busy = ref(false);

  async function send(name: 'pauseRun' | 'stopRun' | 'resumeRun' | 'verifyRun' | 'deleteRun', run: number) {
    busy.value = true;
    const answer = await attempt(() => host.request(name, { run }));
    busy.value = false;
    return answer;
  }

  async function remove({ run, name }: RunState): Promise<void> {
    const text = `Run ${run}, "${name}", will be deleted with its frames and signals. This cannot be undone.`;
    if (await confirm({ title: 'Delete this run?', text, action: 'Delete' })) await send('deleteRun', run);
  }

  const editCopy = (run: number) =>
    attempt(async () => {
      await edit(await editableCopy((await host.request('getRun', { run })).case));
    });

  const saveCsv = (run: number) =>
    attempt(async () => {
      const { fileName, text } = await host.request('exportCsv', { run });
      saveFile(fileName, text, 'text/csv');
    });

  return { busy, send, remove, editCopy, saveCsv };
}
