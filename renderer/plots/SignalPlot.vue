<script setup lang="ts">
/** Histories against time. The cursor is the playhead, and dragging over the plot moves it. */
import { mdiTrayArrowDown } from '@mdi/js';
import { useEventListener } from '@vueuse/core';
import { bisectCenter } from 'd3-array';
import { computed, ref, useTemplateRef, watchEffect } from 'vue';
import type { ResolvedCase } from '../../src/case/schema.ts';
import { formatNumber } from '../format.ts';
import type { Playhead } from '../replay/usePlayhead.ts';
import type { History } from '../run/history.ts';
import ActionMenu from '../shell/ActionMenu.vue';
import { useInks } from '../shell/theme.ts';
import { historyFigure, type Chart } from './charts.ts';
import { curveColour } from './figure.ts';
import { figureActions } from './saving.ts';
import { useChart } from './useChart.ts';

const props = defineProps<{
  setup: ResolvedCase;
  charts: Chart[];
  history: History;
  playhead: Playhead;
  end: number;
}>();
const ink = useInks();
const picked = ref(0);
const chart = computed(() => props.charts[picked.value]);
const curves = computed(() => ({
  time: props.history.time,
  values: chart.value.curves.map(({ column }) => props.history.columns[column]),
  end: props.end,
}));
const area = useChart(useTemplateRef('box'), () => curves.value);
const row = computed(() => bisectCenter(props.history.time, props.playhead.time));
const choices = computed(() =>
  props.charts.map(({ title }, k) => ({ title, active: k === picked.value, act: () => (picked.value = k) })),
);
const saving = figureActions(() => historyFigure(props.setup, chart.value, props.history));

watchEffect(() => area.value?.style.setProperty('--cursor', `${(100 * props.playhead.time) / (props.end || 1)}%`));
useEventListener(area, ['pointerdown', 'pointermove'], ({ buttons, offsetX }: PointerEvent) => {
  if (buttons === 1 && area.value) props.playhead.seek((props.end * offsetX) / area.value.clientWidth);
});
</script>

<template>
  <section class="plot" :aria-label="chart.title">
    <div class="d-flex flex-wrap align-center justify-end gc-1 px-2">
      <ActionMenu :label="chart.title" :actions="choices" size="small" class="font-weight-semibold mr-auto" />
      <span v-for="({ label }, k) in chart.curves" :key="label" class="quiet figures text-no-wrap">
        <span :style="{ color: curveColour(ink, k) }">━</span> {{ label }}
        <output class="value" :aria-label="label" aria-live="off">{{ formatNumber(curves.values[k][row], 3) }}</output>
      </span>
      <ActionMenu :icon="mdiTrayArrowDown" :label="`Save ${chart.title}`" :actions="saving" />
    </div>
    <div ref="box" class="box" role="img" :aria-label="`${chart.title} against time`" />
  </section>
</template>

<style scoped>
.value {
  display: inline-block;
  width: 58px;
  color: rgb(var(--v-theme-on-surface));
}
.box {
  overflow: hidden;
}
.box :deep(.u-over) {
  cursor: col-resize;
}
.box :deep(.u-over)::after {
  content: '';
  position: absolute;
  inset: 0 auto 0 var(--cursor);
  border-left: 1px solid rgb(var(--v-theme-on-surface));
  pointer-events: none;
}
</style>
