<script setup lang="ts">
import { mdiTrayArrowDown } from '@mdi/js';
import { computed, ref } from 'vue';
import ActionMenu from '../shell/ActionMenu.vue';
import type { Analysis, Record } from './analyses.ts';
import { drawingOf } from './drawing.ts';
import DrawingView from './DrawingView.vue';
import { figureActions } from './saving.ts';

const props = defineProps<{
  analyses: Analysis[];
  run: Record['run'];
  history: Record['history'];
  flow: Record['flow'];
  first?: number;
}>();
const picked = ref(props.first ?? 0);
const title = computed(() => props.analyses[picked.value].title);
const figure = computed(() => {
  const found = props.analyses[picked.value].figure(props);
  return found && { ...found, title: title.value };
});
const choices = computed(() =>
  props.analyses.map((each, k) => ({ title: each.title, active: k === picked.value, act: () => (picked.value = k) })),
);
</script>

<template>
  <section class="plot" :aria-label="title">
    <div class="d-flex align-center justify-space-between px-2">
      <ActionMenu :label="title" :actions="choices" size="small" class="font-weight-semibold" />
      <ActionMenu
        :icon="mdiTrayArrowDown"
        :label="`Save ${title}`"
        :actions="figureActions(() => figure!)"
        :disabled="!figure"
      />
    </div>
    <DrawingView v-if="figure" :drawing="drawingOf(figure)" />
    <p v-else class="quiet pa-4">There is too little to plot yet.</p>
  </section>
</template>
