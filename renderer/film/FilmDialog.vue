<script setup lang="ts">
import { computed, reactive } from 'vue';
import type { ResolvedCase } from '../../src/case/schema.ts';
import { playingTime } from '../replay/pace.ts';
import type { Subject } from './encode.ts';
import { frameCount, readPlan, type PlanTexts } from './plan.ts';
import { useFilm } from './useFilm.ts';

const props = defineProps<{ setup: ResolvedCase; subject: Subject }>();
const emit = defineEmits<{ close: [] }>();
const { progress, failure, save } = useFilm();
const busy = computed(() => progress.value !== null);

const { times } = props.subject.frames;
const [first, last] = [times[0], times[times.length - 1]];
const texts = reactive<PlanTexts>({
  width: '1280',
  height: '720',
  rate: '30',
  seconds: String(playingTime(last - first, props.setup.reference)),
  from: String(Number(first.toPrecision(6))),
  to: String(Number(last.toPrecision(6))),
});
const reading = computed(() => readPlan(texts, props.subject.frames.times.at(-1) ?? last));

const sizes = { '720p': ['1280', '720'], '1080p': ['1920', '1080'], '4K': ['3840', '2160'], Square: ['1080', '1080'] };
const rows: Partial<PlanTexts>[] = [
  { width: 'Width in pixels', height: 'Height in pixels' },
  { from: 'From time', to: 'To time' },
  { seconds: 'Length in seconds', rate: 'Frames per second' },
];

async function submit(): Promise<void> {
  const { plan } = reading.value;
  if (plan && !busy.value && (await save(props.setup.name, props.subject, plan))) emit('close');
}
</script>

<template>
  <v-dialog model-value max-width="460" :persistent="busy" aria-label="Save a film" @update:model-value="emit('close')">
    <v-card
      tag="form"
      title="Save a film"
      subtitle="Of the field, colours and region now on show"
      @submit.prevent="submit"
    >
      <v-card-text class="stack">
        <div class="d-flex ga-2" role="group" aria-label="Usual sizes">
          <v-btn
            v-for="([width, height], name) in sizes"
            :key="name"
            size="small"
            variant="tonal"
            :color="texts.width === width && texts.height === height ? 'primary' : undefined"
            :disabled="busy"
            @click="Object.assign(texts, { width, height })"
          >
            {{ name }}
          </v-btn>
        </div>
        <div v-for="(row, k) in rows" :key="k" class="fields">
          <v-text-field
            v-for="(label, key) in row"
            :key="key"
            v-model="texts[key]"
            :label="label"
            :disabled="busy"
            :error-messages="reading.mistakes[key]"
          />
        </div>
        <v-progress-linear
          v-if="progress !== null"
          :model-value="100 * progress"
          color="primary"
          rounded
          aria-label="Film progress"
        />
        <v-alert v-if="failure" type="error">{{ failure }}</v-alert>
      </v-card-text>
      <v-card-actions>
        <span v-if="reading.plan" class="quiet figures ml-4 mr-auto">{{ frameCount(reading.plan) }} frames</span>
        <v-btn @click="emit('close')">Cancel</v-btn>
        <v-btn type="submit" color="primary" variant="flat" :disabled="!reading.plan || busy">Save</v-btn>
      </v-card-actions>
    </v-card>
  </v-dialog>
</template>
