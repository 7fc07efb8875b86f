import { useRouter } from 'vue-router';
import { parseJson } from '../../src/formats/json.ts';
import { fileName } from '../format.ts';
import { pickFile, saveFile } from '../shell/files.ts';
import { useMessages } from '../shell/messages.ts';
import { useDraft } from './draft.ts';
import { isRecord } from './paths.ts';

/** The ways in which a case comes into the form and leaves it. */
export function useCaseFiles() {
  const draft = useDraft();
  const router = useRouter();
  const { attempt, confirm } = useMessages();

  async function edit(given: unknown): Promise<void> {
    const text = `"${draft.name}" has changes that have been neither run nor saved.`;
    if (draft.edited && !(await confirm({ title: 'Discard your changes?', text, action: 'Discard' }))) return;
    draft.replace(given);
    await router.push('/case');
  }

  const open = () =>
    attempt(async () => {
      const file = await pickFile('.json');
      if (!file) return;
      // A case with mistakes in it opens too, so that they can be mended in the form.
      const given = parseJson(await file.text(), file.name);
      if (!isRecord(given) || !('domain' in given || 'fluid' in given)) {
        throw new Error(`${file.name} is not a case: it has no "fluid" and no "domain". Choose another file.`);
      }
      await edit(given);
    });

  function save(): void {
    saveFile(fileName(draft.name, 'json'), `${JSON.stringify(draft.content, null, 2)}\n`, 'application/json');
    draft.markKept();
  }

  return { edit, open, save };
}
