<script setup lang="ts">
import { mdiDeleteOutline, mdiPlus } from '@mdi/js';
import { computed, ref } from 'vue';
import IconButton from '../shell/IconButton.vue';
import { useDraft } from './draft.ts';
import KeyField from './KeyField.vue';
import MotionEditor from './MotionEditor.vue';
import PairField from './PairField.vue';
import ShapeEditor from './ShapeEditor.vue';
import { freePlace, freshName, newBodySize } from './starters.ts';

const draft = useDraft();
const names = computed(() =>
  draft.list(['bodies']).map((_, i) => String(draft.get(['bodies', i, 'name']) ?? `body${i + 1}`)),
);
const picked = ref(0);
const index = computed(() => Math.min(picked.value, names.value.length - 1));
const path = computed(() => ['bodies', index.value]);
const drawn = computed(() => draft.layout?.bodies.find(({ body }) => body.name === names.value[index.value]));

function add(): void {
  const diameter = newBodySize(draft.layout);
  picked.value = names.value.length;
  draft.set(['bodies', picked.value], {
    name: freshName('body', names.value),
    shape: { type: 'circle', diameter },
    position: freePlace(draft.layout, 3.5 * diameter),
  });
}
</script>

<template>
  <div class="d-flex flex-wrap ga-2">
    <v-btn
      v-for="(name, i) in names"
      :key="i"
      size="small"
      :variant="i === index ? 'flat' : 'tonal'"
      :color="draft.hasProblem(['bodies', i]) ? 'error' : 'primary'"
      :aria-pressed="i === index"
      @click="picked = i"
    >
      {{ name }}
    </v-btn>
    <v-btn size="small" :prepend-icon="mdiPlus" @click="add">Add a body</v-btn>
  </div>
  <div v-if="names.length" :key="index" class="stack">
    <div class="fields">
      <KeyField :path="[...path, 'name']" label="Body name" :otherwise="`body${index + 1}`" words />
      <IconButton :icon="mdiDeleteOutline" :label="`Remove ${names[index]}`" @click="draft.set(path, undefined)" />
    </div>
    <ShapeEditor :path="[...path, 'shape']" :size="drawn?.size ?? draft.scales.length" />
    <PairField :path="[...path, 'position']" :labels="['Position x', 'Position y']">
      <KeyField :path="[...path, 'angle']" label="Angle (°)" otherwise="0" />
    </PairField>
    <MotionEditor :path="[...path, 'motion']" :outline="drawn?.points" />
    <PairField :path="[...path, 'pivot']" :labels="['Pivot x', 'Pivot y']" />
    <p class="quiet mt-n2">
      The pivot, in the shape's own coordinates, is put at the position. The body turns about it.
    </p>
  </div>
  <p v-else class="quiet">This case has no bodies.</p>
</template>
