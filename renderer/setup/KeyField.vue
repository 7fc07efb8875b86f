<script setup lang="ts">
/** One key of the case. What is typed as a number is stored as one; other text is kept, for formulas and names. */
import { parseNumber } from '../format.ts';
import type { Path } from './paths.ts';
import { useFieldText, useProblems } from './useField.ts';

const props = defineProps<{
  path: Path;
  label: string;
  /** What holds when the field is empty. With it, the key is optional. */
  otherwise?: string;
  /** Never a number, whatever it looks like. */
  words?: boolean;
}>();

function read(text: string): unknown {
  if (!text.trim() && props.otherwise !== undefined) return undefined;
  return props.words ? text : (parseNumber(text) ?? text);
}

const show = (value: unknown) => (typeof value === 'string' ? value : (JSON.stringify(value) ?? ''));
const text = useFieldText(() => props.path, read, show);
const problems = useProblems(() => props.path);
</script>

<template>
  <v-text-field
    v-model="text"
    :label="label"
    :placeholder="otherwise"
    persistent-placeholder
    :error-messages="problems"
  />
</template>
