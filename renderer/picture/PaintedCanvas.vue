<script setup lang="ts">
/** A canvas that fills its box, and is painted again only when something that `paint` reads has changed. */
import { useDevicePixelRatio, useElementSize } from '@vueuse/core';
import { computed, useTemplateRef, watchPostEffect } from 'vue';
import type { Bounds } from '../../src/geometry/outline.ts';
import { useInks } from '../shell/theme.ts';
import type { Easel } from './pen.ts';
import { fitView } from './view.ts';

const props = defineProps<{ region: Bounds; margin: number; label: string; paint: (easel: Easel) => void }>();

const box = useTemplateRef('box');
const canvas = useTemplateRef('canvas');
const { width, height } = useElementSize(box);
const { pixelRatio } = useDevicePixelRatio();
const ink = useInks();
const view = computed(() => fitView(props.region, { width: width.value, height: height.value }, props.margin));

watchPostEffect(() => {
  const context = canvas.value?.getContext('2d');
  const density = pixelRatio.value;
  const size = { width: Math.round(width.value * density), height: Math.round(height.value * density) };
  if (!context || !size.width || !size.height) return;
  if (context.canvas.width !== size.width || context.canvas.height !== size.height) Object.assign(context.canvas, size);
  props.paint({ context, view: view.value, ink: ink.value, density });
});

defineExpose({ view });
</script>

<template>
  <div ref="box" class="position-relative">
    <canvas ref="canvas" class="position-absolute w-100 h-100" role="img" :aria-label="label" />
  </div>
</template>
