<script setup lang="ts">
/** The flow, the plots and the results of a run, tied by one playhead. */
import { computed, shallowRef, toRef } from 'vue';
import type { Balance } from '../../src/case/results.ts';
import type { FrameList, RunDetails } from '../../src/commands/table.ts';
import { layOut } from '../picture/layout.ts';
import PlotsPanel from '../plots/PlotsPanel.vue';
import { usePlayhead } from '../replay/usePlayhead.ts';
import FlowPanel from './FlowPanel.vue';
import type { History } from './history.ts';
import ResultsPanel from './ResultsPanel.vue';

const props = defineProps<{ run: RunDetails; history: History; frames: FrameList; end: number }>();
const layout = layOut(props.run.case);
const playhead = usePlayhead(
  toRef(() => props.frames),
  props.run.case.reference,
);
const balance = shallowRef<Balance | null>(null);
const arrangement = computed(() => {
  if (!props.history.names.length) return 'flow-only';
  return props.run.case.time === 'steady' ? 'beside' : 'with-plots';
});
</script>

<template>
  <div class="view" :class="arrangement">
    <FlowPanel
      v-if="layout"
      class="flow"
      :run="run"
      :layout="layout"
      :frames="frames"
      :playhead="playhead"
      :end="end"
      @balance="balance = $event"
    />
    <PlotsPanel
      v-if="arrangement === 'with-plots'"
      class="plots"
      :setup="run.case"
      :history="history"
      :playhead="playhead"
      :end="end"
    />
    <ResultsPanel class="results" :run="run" :balance="balance ?? run.balance" />
  </div>
</template>

<style scoped>
.view {
  display: grid;
  gap: 1px;
  min-height: 0;
  background: rgba(var(--v-border-color), var(--v-border-opacity));
}
.with-plots {
  grid-template: 'flow plots' minmax(0, 1fr) 'results plots' clamp(200px, 34%, 340px) / minmax(0, 1fr) 34%;
}
.beside {
  grid-template: 'flow results' minmax(0, 1fr) / minmax(0, 1fr) 460px;
}
.flow-only {
  grid-template: 'flow' minmax(0, 1fr) 'results' 150px / minmax(0, 1fr);
}
.flow {
  grid-area: flow;
}
.plots {
  grid-area: plots;
}
.results {
  grid-area: results;
}
</style>
