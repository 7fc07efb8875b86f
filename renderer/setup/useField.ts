import { computed, ref, watch } from 'vue';
import { formatPath } from '../../src/case/wording.ts';
import type { Problem } from '../../src/commands/table.ts';
import { useDraft } from './draft.ts';
import { isSamePath, isWithin, type Path } from './paths.ts';

/** Beside its own field, a problem need not name its key. */
export function wordAtField({ message, path }: Problem): string {
  const key = formatPath(path);
  const rest = message.startsWith(key) ? message.slice(key.length).replace(/^:? /, '') : message;
  return (rest.charAt(0).toUpperCase() + rest.slice(1)).replace(/^(Cannot be ""|Is missing)\. /, '');
}

/** The messages for one key and, if asked, for the keys inside it. */
export function useProblems(path: () => Path, { inner = false } = {}) {
  const draft = useDraft();
  const matches = inner ? isWithin : isSamePath;
  return computed(() => draft.problems.filter((problem) => matches(problem.path, path())).map(wordAtField));
}

/** The text of a field. It stays as typed ("0.50", "1e") unless the case comes to hold something else. */
export function useFieldText(path: () => Path, read: (text: string) => unknown, show: (value: unknown) => string) {
  const draft = useDraft();
  const typed = ref('');
  watch(
    () => draft.get(path()),
    (value) => {
      if (JSON.stringify(value) !== JSON.stringify(read(typed.value))) typed.value = show(value);
    },
    { immediate: true },
  );
  return computed({
    get: () => typed.value,
    set(text) {
      typed.value = text;
      draft.set(path(), read(text));
    },
  });
}
