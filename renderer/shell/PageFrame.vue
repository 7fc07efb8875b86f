<script setup lang="ts">
/** A page: its title and actions above what fills the rest of the window. */
import { useTitle } from '@vueuse/core';

const props = defineProps<{ title: string }>();
useTitle(() => `${props.title} – Aeolian`, { restoreOnUnmount: false });
</script>

<template>
  <div class="page">
    <header class="d-flex align-center ga-2 px-5 bg-surface">
      <h1 class="text-truncate mr-2">{{ title }}</h1>
      <slot name="status" />
      <v-spacer />
      <slot name="actions" />
    </header>
    <slot />
  </div>
</template>

<style scoped>
.page {
  display: grid;
  grid-template: 56px minmax(0, 1fr) / minmax(0, 1fr);
  height: 100vh;
}
header {
  border-bottom: var(--line);
}
</style>
