<script setup lang="ts">
import { computed } from 'vue';
import { useRun } from '../run/useRun.ts';
import PageFrame from '../shell/PageFrame.vue';
import CompareView from './CompareView.vue';

const props = defineProps<{ runs: number[] }>();
const sides = props.runs.map(useRun);
const failure = computed(() => sides.map((side) => side.failure.value).find(Boolean));
const loaded = computed(() =>
  sides.flatMap(({ details, frames }) => (details.value ? [{ run: details.value, frames: frames.value }] : [])),
);
</script>

<template>
  <PageFrame :title="`Runs ${runs.join(' and ')}`">
    <template #status><span class="quiet">In step, with one view and one range of colours.</span></template>
    <v-alert v-if="failure" type="error" rounded="0" class="align-self-start">{{ failure }}</v-alert>
    <CompareView v-else-if="loaded.length === 2" :sides="loaded" />
  </PageFrame>
</template>
