<script setup lang="ts">
/** A button that opens a list of things to do. Without `icon` its label shows. */
import { mdiChevronDown } from '@mdi/js';

export interface Action {
  title: string;
  act: () => unknown;
  /** Whether it is the one in use, or is switched on. */
  active?: boolean;
  disabled?: boolean;
}

defineProps<{ label: string; actions: Action[]; icon?: string; stays?: boolean }>();
defineOptions({ inheritAttrs: false });
</script>

<template>
  <v-menu :close-on-content-click="!stays">
    <template #activator="{ props: activator }">
      <v-btn
        v-if="icon"
        v-bind="{ ...activator, ...$attrs }"
        :icon="icon"
        :aria-label="label"
        :title="label"
        size="32"
        density="comfortable"
        class="text-body-small"
      />
      <v-btn v-else v-bind="{ ...activator, ...$attrs }" :append-icon="mdiChevronDown">{{ label }}</v-btn>
    </template>
    <v-list density="compact" role="menu" :aria-label="label">
      <v-list-item
        v-for="{ title, act, active, disabled } in actions"
        :key="title"
        :title="title"
        :role="stays ? 'menuitemcheckbox' : 'menuitem'"
        :aria-checked="stays ? Boolean(active) : undefined"
        :active="active && !stays"
        :append-icon="stays ? (active ? '$checkboxOn' : '$checkboxOff') : undefined"
        :disabled="disabled"
        @click="act"
      />
    </v-list>
  </v-menu>
</template>
