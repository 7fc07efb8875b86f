<script setup lang="ts">
import { mdiDeleteOutline, mdiPlus } from '@mdi/js';
import { computed } from 'vue';
import IconButton from '../shell/IconButton.vue';
import { useDraft } from './draft.ts';
import KeyField from './KeyField.vue';
import PairField from './PairField.vue';
import { freePlace, freshName } from './starters.ts';

const draft = useDraft();
const names = computed(() => draft.list(['probes']).map((_, i) => draft.get(['probes', i, 'name'])));

function add(): void {
  const count = names.value.length;
  const at = freePlace(draft.layout, (count + 1.5) * 2 * draft.scales.length);
  draft.set(['probes', count], { name: freshName('probe', names.value), at });
}
</script>

<template>
  <p class="quiet">A probe records velocity, pressure, streamfunction and vorticity at a point, at every step.</p>
  <PairField
    v-for="(name, i) in names"
    :key="i"
    :path="['probes', i, 'at']"
    :labels="['x', 'y']"
    role="group"
    :aria-label="`Probe ${i + 1}`"
  >
    <template #before><KeyField :path="['probes', i, 'name']" label="Probe name" words /></template>
    <IconButton :icon="mdiDeleteOutline" :label="`Remove ${name}`" @click="draft.set(['probes', i], undefined)" />
  </PairField>
  <v-btn :prepend-icon="mdiPlus" variant="tonal" class="align-self-start" @click="add">Add a probe</v-btn>
</template>
