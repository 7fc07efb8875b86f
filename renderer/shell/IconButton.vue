<script setup lang="ts">
defineProps<{ icon: string; label: string }>();
</script>

<template>
  <v-btn :icon="icon" :aria-label="label" :title="label" size="36" density="comfortable" class="text-body-medium" />
</template>
