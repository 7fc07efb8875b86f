<script setup lang="ts">
import { computed } from 'vue';
import { useDraft } from './draft.ts';
import KeyField from './KeyField.vue';
import KindSelect from './KindSelect.vue';
import type { Path } from './paths.ts';
import ProblemNote from './ProblemNote.vue';
import { sideKinds } from './starters.ts';

const props = defineProps<{ path: Path; label: string }>();
const draft = useDraft();
const type = computed(() => draft.get([...props.path, 'type']));
const profile = computed({
  get: () => String(draft.get([...props.path, 'profile']) ?? 'uniform'),
  set: (value) => draft.set([...props.path, 'profile'], value),
});
</script>

<template>
  <div class="stack" role="group" :aria-label="label">
    <div class="fields">
      <KindSelect :path="path" :label="label" :kinds="sideKinds(draft.scales.speed)" :kind="type" />
      <template v-if="type === 'inlet'">
        <KeyField :path="[...path, 'speed']" label="Mean speed" />
        <v-select v-model="profile" label="Profile" :items="['uniform', 'parabolic']" />
      </template>
      <KeyField v-else-if="type === 'wall'" :path="[...path, 'speed']" label="Sliding speed" otherwise="0" />
    </div>
    <template v-if="type === 'given'">
      <KeyField :path="[...path, 'psi']" label="Streamfunction ψ(x, y, t)" />
      <KeyField :path="[...path, 'omega']" label="Vorticity ω(x, y, t)" otherwise="from no slip" />
    </template>
    <ProblemNote :path="path" />
  </div>
</template>
