<script setup lang="ts">
/** With `pressed`, it is a switch. */
withDefaults(defineProps<{ icon: string; label: string; pressed?: boolean }>(), { pressed: undefined });
</script>

<template>
  <v-btn
    :icon="icon"
    :aria-label="label"
    :title="label"
    :aria-pressed="pressed"
    :active="pressed"
    :color="pressed ? 'primary' : undefined"
    size="36"
    density="comfortable"
    class="text-body-medium"
  />
</template>
