<script setup lang="ts">
import { mdiContentSaveOutline, mdiFolderOpenOutline, mdiPlay } from '@mdi/js';
import { ref, shallowRef, watch } from 'vue';
import { useRouter } from 'vue-router';
import type { Bounds } from '../../src/geometry/outline.ts';
import type { Easel } from '../picture/pen.ts';
import { paintSketch } from '../picture/pictures.ts';
import ViewPort from '../picture/ViewPort.vue';
import { host } from '../shell/host.ts';
import { useMessages } from '../shell/messages.ts';
import PageFrame from '../shell/PageFrame.vue';
import SlowPathNote from '../shell/SlowPathNote.vue';
import CaseForm from './CaseForm.vue';
import { useDraft } from './draft.ts';
import GroupsBar from './GroupsBar.vue';
import ProblemList from './ProblemList.vue';
import { useCaseFiles } from './useCaseFiles.ts';

const draft = useDraft();
const router = useRouter();
const { attempt } = useMessages();
const { open, save } = useCaseFiles();

const tab = ref(draft.list(['bodies']).length ? 'Bodies' : 'Domain');
const region = shallowRef<Bounds | null>(null);
watch(
  () => JSON.stringify(draft.layout?.bounds),
  () => (region.value = null),
);
const paint = (easel: Easel) => draft.layout && paintSketch(easel, draft.layout);

const starting = ref(false);
async function start(): Promise<void> {
  if (starting.value) return;
  starting.value = true;
  const started = await attempt(() => host.request('startRun', { case: draft.content }));
  starting.value = false;
  if (!started) return;
  draft.markKept();
  await router.push(`/runs/${started.run}`);
}
</script>

<template>
  <PageFrame :title="draft.name">
    <template #status><span v-if="draft.edited" class="quiet">Edited</span></template>
    <template #actions>
      <v-btn :prepend-icon="mdiFolderOpenOutline" @click="open">Open</v-btn>
      <v-btn :prepend-icon="mdiContentSaveOutline" @click="save">Save</v-btn>
      <v-btn
        :prepend-icon="mdiPlay"
        color="primary"
        variant="flat"
        min-width="104"
        :disabled="draft.problems.length > 0"
        :loading="starting"
        @click="start"
      >
        Run
      </v-btn>
    </template>
    <div class="setup">
      <CaseForm v-model:tab="tab" />
      <div class="d-flex flex-column">
        <SlowPathNote />
        <div class="preview flex-1-1">
          <ViewPort
            v-if="draft.layout"
            v-model:region="region"
            :layout="draft.layout"
            :home="draft.layout.bounds"
            :margin="84"
            label="Preview of the case"
            :paint="paint"
          />
          <ProblemList @show="tab = $event" />
        </div>
        <GroupsBar />
      </div>
    </div>
  </PageFrame>
</template>

<style scoped>
.setup {
  display: grid;
  grid-template: minmax(0, 1fr) / clamp(400px, 32%, 500px) minmax(0, 1fr);
}
.preview {
  position: relative;
  display: grid;
}
</style>
