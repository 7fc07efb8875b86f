<script setup lang="ts">
import { computed } from 'vue';
import type { ErrorBar, RunDetails, SignalStatistics } from '../../src/commands/table.ts';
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
  const { case: setup, statistics, verification } = props.run;
  const group = (kind: 'bodies' | 'probes', name: string, signals: readonly Signal[]) => {
    const values: Partial<Record<Signal, SignalStatistics>> | undefined = statistics?.[kind][name];
    return { title: kind === 'probes' ? `Probe ${name}` : name, signals, values, bars: verification?.[kind][name] };
  };
  return [
    ...setup.bodies.map((body) => group('bodies', body.name, tabledSignals.bodies(body))),
    ...setup.probes.map(({ name }) => group('probes', name, tabledSignals.probes)),
  ];
});

const partsOf = (bar?: ErrorBar | null) =>
  bar
    ? (['spacing', 'scatter', 'step', 'drift'] as const)
        .map((part) => `${part} ${formatNumber(bar[part], 2)}`)
        .join(', ')
    : undefined;
</script>

<template>
  <table
    v-for="{ title, signals, values, bars } in groups"
    :key="title"
    class="figures ledger"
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
        <td v-for="(_, key) in columns" :key="key">
          {{ formatNumber(values?.[signal]?.[key], steady ? 6 : 4) }}
          <small v-if="bars?.[signal][key]" class="quiet d-block" :title="partsOf(bars[signal][key])"
            >± {{ formatNumber(bars[signal][key]?.bar, 2) }}</small
          >
        </td>
      </tr>
    </tbody>
  </table>
  <p v-if="!groups.length" class="quiet pa-4">
    This case records no signals. Add a body or a probe to it for plots and numbers.
  </p>
  <p v-else-if="!steady" class="quiet px-4 py-2">
    Taken over the last whole periods of the steps so far. RMS is about the mean.
  </p>
  <p v-if="run.verification" class="quiet px-4 pb-2">
    The bars cover spacing, step, scatter between clouds and drift; not the domain's size, nor the model.
  </p>
</template>

<style scoped>
.steady :is(th, td) {
  padding-block: 6px;
}
</style>
