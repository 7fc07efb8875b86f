<script setup lang="ts">
import type { ResolvedCase } from '../../src/case/schema.ts';
import type { Playhead } from '../replay/usePlayhead.ts';
import type { History } from '../run/history.ts';
import { plotsOf } from './charts.ts';
import SignalPlot from './SignalPlot.vue';

const props = defineProps<{ setup: ResolvedCase; history: History; playhead: Playhead; end: number }>();
const plots = plotsOf(props.setup, props.history.names);
</script>

<template>
  <div class="d-flex flex-column bg-surface overflow-y-auto">
    <SignalPlot
      v-for="(charts, k) in plots"
      :key="k"
      class="flex-1-1-0"
      :charts="charts"
      :history="history"
      :playhead="playhead"
      :end="end"
    />
  </div>
</template>
