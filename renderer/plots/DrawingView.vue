<script setup lang="ts">
import { useElementSize } from '@vueuse/core';
import { reactive, useTemplateRef } from 'vue';
import { useInks } from '../shell/theme.ts';
import type { Drawing } from './drawing.ts';
import { svgUrl } from './figure.ts';

defineProps<{ drawing: Drawing }>();
const ink = useInks();
const size = reactive(useElementSize(useTemplateRef('box')));
</script>

<template>
  <div ref="box" class="position-relative overflow-hidden">
    <template v-if="size.width > 0">
      <img class="position-absolute" :src="svgUrl(drawing.svg(size, ink, false))" :alt="drawing.title" />
      <router-link
        v-for="{ x, y, run, label } in drawing.marks(size, ink)"
        :key="run"
        :to="`/runs/${run}`"
        :aria-label="label"
        :title="label"
        :style="{ left: `${x}px`, top: `${y}px` }"
      />
    </template>
  </div>
</template>

<style scoped>
a {
  position: absolute;
  width: 24px;
  height: 24px;
  margin: -12px;
  border-radius: 50%;
}
a:hover {
  outline: 2px solid rgb(var(--v-theme-primary));
  outline-offset: -4px;
}
</style>
