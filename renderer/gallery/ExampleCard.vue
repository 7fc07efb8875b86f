<script setup lang="ts">
import { computed } from 'vue';
import type { Example } from '../../src/commands/table.ts';
import { layOut, nearBodies } from '../picture/layout.ts';
import PaintedCanvas from '../picture/PaintedCanvas.vue';
import type { Easel } from '../picture/pen.ts';
import { paintThumbnail } from '../picture/pictures.ts';

const props = defineProps<{ example: Example }>();
const layout = computed(() => layOut(props.example.case));
const paint = (easel: Easel) => layout.value && paintThumbnail(easel, layout.value);
</script>

<template>
  <button type="button" class="card bg-surface" :aria-label="example.name" :aria-describedby="`about-${example.id}`">
    <PaintedCanvas
      v-if="layout"
      class="thumbnail"
      :region="nearBodies(layout, 1.3, 1.5)"
      :margin="12"
      :label="`Sketch of ${example.name}`"
      :paint="paint"
    />
    <span class="px-3 pt-3 font-weight-semibold">{{ example.name }}</span>
    <span :id="`about-${example.id}`" class="px-3 pt-1 pb-3 quiet">{{ example.description }}</span>
  </button>
</template>

<style scoped>
.card {
  display: flex;
  flex-direction: column;
  padding: 0;
  overflow: hidden;
  border: var(--line);
  border-radius: 10px;
  font: inherit;
  text-align: left;
  cursor: pointer;
}
.card:hover {
  border-color: rgb(var(--v-theme-primary));
}
.thumbnail {
  width: 100%;
  height: 132px;
  border-bottom: var(--line);
}
</style>
