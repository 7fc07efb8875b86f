<script setup lang="ts">
/** The picture of the flow, with what chooses it and the way to a film of it. */
import { mdiMovieOpenOutline } from '@mdi/js';
import { computed, ref, shallowRef, toRef, watch } from 'vue';
import type { Balance } from '../../src/case/results.ts';
import type { FrameList, RunDetails } from '../../src/commands/table.ts';
import type { Bounds } from '../../src/geometry/outline.ts';
import FilmDialog from '../film/FilmDialog.vue';
import { fields, type FieldName } from '../picture/fields.ts';
import { firstView, type Layout } from '../picture/layout.ts';
import type { Easel } from '../picture/pen.ts';
import { paintFlow, paintSketch } from '../picture/pictures.ts';
import { useShader } from '../picture/useShader.ts';
import ViewPort from '../picture/ViewPort.vue';
import { createFlows } from '../replay/flows.ts';
import TimeLine from '../replay/TimeLine.vue';
import { useColourRange } from '../replay/useColourRange.ts';
import { useFlow } from '../replay/useFlow.ts';
import type { Playhead } from '../replay/usePlayhead.ts';
import { host } from '../shell/host.ts';
import RangeMenu from './RangeMenu.vue';

const props = defineProps<{ run: RunDetails; layout: Layout; frames: FrameList; playhead: Playhead; end: number }>();

const emit = defineEmits<{ balance: [Balance | null] }>();

const { run } = props.run;
const flows = createFlows({
  frame: (step) => host.request('getFrame', { run, step }),
  mesh: (mesh) => host.request('getMesh', { run, mesh }),
});
const frames = toRef(() => props.frames);
const home = firstView(props.layout);
const region = shallowRef<Bounds | null>(null);
const field = ref<FieldName>('vorticity');
const range = useColourRange(field, { run: () => props.run, flows, frames, region: home });
const look = computed(() => ({ layout: props.layout, field: field.value, range: range.value, end: props.end }));

const { shader, failure: drawingFailure } = useShader();
const { flow, failure: readingFailure } = useFlow(flows, frames, () => props.playhead.time);
watch(flow, (shown) => emit('balance', shown?.frame.balance ?? null));
const ready = computed(() => shader.value !== null && flow.value !== null);
const label = computed(() => (ready.value ? `${fields[field.value].label} field` : 'Sketch of the case'));

function paint(easel: Easel): void {
  if (shader.value && flow.value) paintFlow(easel, shader.value, flow.value, look.value);
  else paintSketch(easel, props.layout);
}

const filming = ref(false);
function film(): void {
  if (props.playhead.playing) props.playhead.toggle();
  filming.value = true;
}
</script>

<template>
  <section class="d-flex flex-column" aria-label="Flow">
    <div class="bar d-flex align-center ga-2 px-3 bg-surface">
      <v-btn-toggle v-model="field" role="group" aria-label="Field" class="choice">
        <v-btn v-for="(each, name) in fields" :key="name" :value="name" :aria-pressed="name === field" size="small">{{
          each.label
        }}</v-btn>
      </v-btn-toggle>
      <RangeMenu :range="range" @choose="range = $event" />
      <v-spacer />
      <v-btn
        v-if="props.run.case.time !== 'steady'"
        :prepend-icon="mdiMovieOpenOutline"
        size="small"
        :disabled="!ready || frames.steps.length < 2"
        @click="film"
      >
        Save a film
      </v-btn>
    </div>
    <v-alert v-if="drawingFailure ?? readingFailure" type="error" rounded="0" class="flex-0-0">{{
      drawingFailure ?? readingFailure
    }}</v-alert>
    <ViewPort
      v-model:region="region"
      class="flex-1-1"
      :layout="layout"
      :home="home"
      :margin="20"
      :label="label"
      :paint="paint"
    />
    <TimeLine
      v-if="props.run.case.time !== 'steady'"
      :playhead="playhead"
      :end="end"
      :live="props.run.status === 'running'"
    />
    <FilmDialog
      v-if="filming"
      :setup="props.run.case"
      :subject="{ flows, frames, look, region: region ?? home }"
      @close="filming = false"
    />
  </section>
</template>

<style scoped>
.bar {
  flex: 0 0 46px;
  border-bottom: var(--line);
}
.choice.v-btn-group {
  height: 30px;
}
</style>
