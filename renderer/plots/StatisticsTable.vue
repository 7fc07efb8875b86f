<script setup lang="ts">
import { computed } from 'vue';
import type { RunDetails, SignalStatistics } from '../../src/commands/table.ts';
import { formatNumber } from '../format.ts';
import { signalWords, tabledSignals, type Signal } from './signals.ts';

const props = defineProps<{ run: RunDetails }>();
const steady = computed(() => props.run.case.time === 'steady');
const columns = computed<Partial<Record<keyof SignalStatistics, string>>>(() =>
  steady.value
    ? { mean: 'Value' }
    : { mean: 'Mean', amplitude: 'Amplitude', rms: 'RMS', min: 'Least', max: 'Greatest', frequency: 'Frequency' },
);

const groups = computed(() => {
  const { case: setup, statistics } = props.run;
  const group = (title: string, signals: readonly Signal[], values?: Partial<Record<Signal, SignalStatistics>>) => ({
    title,
    signals,
    values,
  });
  return [
    ...setup.bodies.map((body) => group(body.name, tabledSignals.bodies(body), statistics?.bodies[body.name])),
    ...setup.probes.map(({ name }) => group(`Probe ${name}`, tabledSignals.probes, statistics?.probes[name])),
  ];
});
</script>

<template>
  <table
    v-for="{ title, signals, values } in groups"
    :key="title"
    class="figures"
    :class="{ steady }"
    :aria-label="title"
  >
    <thead>
      <tr>
        <th scope="col" class="font-weight-semibold">{{ title }}</th>
        <th v-for="(name, key) in columns" :key="key" scope="col" class="quiet">{{ name }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="signal in signals" :key="signal">
        <th scope="row">{{ signalWords[signal].long }}</th>
        <td v-for="(_, key) in columns" :key="key">{{ formatNumber(values?.[signal]?.[key], steady ? 6 : 4) }}</td>
      </tr>
    </tbody>
  </table>
  <p v-if="!groups.length" class="quiet pa-4">
    This case records no signals. Add a body or a probe to it for plots and numbers.
  </p>
  <p v-else-if="!steady" class="quiet px-4 py-2">
    Taken over the last whole periods of the steps so far. RMS is about the mean.
  </p>
</template>

<style scoped>
table {
  width: 100%;
  table-layout: fixed;
  border-collapse: collapse;
  font-size: 13px;
}
th,
td {
  padding: 3px 16px 3px 0;
  text-align: right;
  white-space: nowrap;
}
th:not(.font-weight-semibold) {
  font-weight: 400;
}
th:first-child {
  width: 190px;
  padding-left: 16px;
  overflow: hidden;
  text-align: left;
  text-overflow: ellipsis;
}
thead {
  position: sticky;
  top: 0;
  background: rgb(var(--v-theme-background));
}
.steady :is(th, td) {
  padding-block: 6px;
}
</style>
