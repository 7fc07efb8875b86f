/** The case that is being edited. It holds whatever was typed, right or wrong, and outlives a reload. */
import { useLocalStorage } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { reviewCase } from '../../src/case/parse.ts';
import type { ResolvedCase } from '../../src/case/schema.ts';
import type { Problem } from '../../src/commands/table.ts';
import { layOut, type Layout } from '../picture/layout.ts';
import { host } from '../shell/host.ts';
import { oneAtATime } from '../shell/latest.ts';
import { messageOf } from '../shell/messages.ts';
import { isWithin, valueAt, withValue, type Path } from './paths.ts';
import { newCase, type Scales } from './starters.ts';

export const useDraft = defineStore('draft', () => {
  const stored = useLocalStorage<{ content: unknown; edited: boolean }>(
    'aeolian.draft',
    { content: newCase, edited: false },
    { shallow: true, deep: false, flush: 'sync' },
  );
  const content = computed(() => stored.value.content);
  /** Whether it has changes that are in no file and no run. */
  const edited = computed(() => stored.value.edited);

  const get = (path: Path) => valueAt(content.value, path);
  function list(path: Path): unknown[] {
    const value = get(path);
    return Array.isArray(value) ? value : [];
  }
  function set(path: Path, value: unknown): void {
    stored.value = { content: withValue(content.value, path, value), edited: true };
  }
  function replace(given: unknown): void {
    layout.value = resolved.value = refusal.value = null;
    stored.value = { content: given, edited: false };
  }
  function markKept(): void {
    stored.value = { content: content.value, edited: false };
  }

  const review = computed(() => reviewCase(content.value));
  /** The last that could be drawn, so that the preview does not blink while a number is typed. */
  const layout = shallowRef<Layout | null>(null);
  /** The last that was sound, with the host's choices made. */
  const resolved = shallowRef<ResolvedCase | null>(null);
  const refusal = shallowRef<Problem | null>(null);

  const resolve = oneAtATime(async () => {
    const asked = content.value;
    if (review.value.problems.length) return;
    const answer = await host
      .request('checkCase', { case: asked })
      .catch((error) => ({ ok: false as const, problem: { code: 'unchecked', message: messageOf(error), path: [] } }));
    if (asked !== content.value) return;
    refusal.value = answer.ok ? null : answer.problem;
    if (answer.ok) resolved.value = answer.case;
  });
  watch(
    stored,
    () => {
      layout.value = (review.value.case && layOut(review.value.case)) ?? layout.value;
      resolve();
    },
    { immediate: true },
  );

  const problems = computed<Problem[]>(() =>
    review.value.problems.length || !refusal.value ? review.value.problems : [refusal.value],
  );
  const hasProblem = (outer: Path) => problems.value.some(({ path }) => isWithin(path, outer));

  const name = computed(() => String(get(['name']) ?? 'Untitled case'));
  const scales = computed<Scales>(() => ({
    speed: 1,
    length: 1,
    ...resolved.value?.reference,
    density: resolved.value?.fluid.density ?? 1,
  }));

  return { content, edited, name, layout, resolved, scales, problems, hasProblem, get, list, set, replace, markKept };
});
