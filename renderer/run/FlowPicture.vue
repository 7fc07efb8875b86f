<script setup lang="ts">
/** The picture of a flow, with the value under the pointer. */
import { computed, shallowRef } from 'vue';
import type { Bounds, Point } from '../../src/geometry/outline.ts';
import { formatNumber } from '../format.ts';
import { fields, type Field } from '../picture/fields.ts';
import { locatorOf, valueAt } from '../picture/locator.ts';
import type { Easel } from '../picture/pen.ts';
import { paintFlow, paintSketch, type Look } from '../picture/pictures.ts';
import { extentOf, type Flow } from '../picture/range.ts';
import { useShader } from '../picture/useShader.ts';
import ViewPort from '../picture/ViewPort.vue';
import { unitOf } from '../units.ts';

const props = defineProps<{ flow: Flow | null; look: Look; home: Bounds; failure?: string | null }>();
const region = defineModel<Bounds | null>('region', { required: true });
const { shader, failure: drawingFailure } = useShader();
const field = computed((): Field => fields[props.look.field]);
const label = computed(() => (shader.value && props.flow ? `${field.value.label} field` : 'Sketch of the case'));

function paint(easel: Easel): void {
  if (shader.value && props.flow) paintFlow(easel, shader.value, props.flow, props.look);
  else paintSketch(easel, props.look.layout);
}

const pointer = shallowRef<Point | null>(null);
const whole = computed(() => props.flow && extentOf(props.look.field, props.flow));
const values = computed(() => whole.value && field.value.values(whole.value.frame));
const reading = computed(() => {
  const place = pointer.value && whole.value && locatorOf(whole.value).find(...pointer.value);
  if (!place) return null;
  const value = `${formatNumber(valueAt(place, values.value!), 3)} ${unitOf(props.look.setup, field.value.quantity)}`;
  return `${value.trim()} at (${pointer.value!.map((part) => formatNumber(part, 3)).join(', ')})`;
});
</script>

<template>
  <div class="d-flex flex-column">
    <v-alert v-if="drawingFailure ?? failure" type="error" rounded="0" class="flex-0-0">{{
      drawingFailure ?? failure
    }}</v-alert>
    <ViewPort
      v-model:region="region"
      class="flex-1-1"
      :layout="look.layout"
      :home="home"
      :margin="20"
      :label="label"
      :paint="paint"
      @hover="pointer = $event"
    >
      <v-sheet v-if="reading" class="reading figures px-2 py-1" rounded="lg">
        <output aria-label="Value under the pointer" aria-live="off">{{ reading }}</output>
      </v-sheet>
    </ViewPort>
  </div>
</template>

<style scoped>
.reading {
  position: absolute;
  top: 12px;
  right: 60px;
  font-size: 12px;
  pointer-events: none;
}
</style>
