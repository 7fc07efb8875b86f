<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber, missing } from '../format.ts';
import { layOut } from '../picture/layout.ts';
import { useDraft } from './draft.ts';
import { groupsOf } from './groups.ts';

const draft = useDraft();
const groups = computed(() => {
  const layout = draft.resolved && layOut(draft.resolved);
  return layout ? groupsOf(draft.resolved!, layout) : [];
});
</script>

<template>
  <div class="groups d-flex flex-wrap gc-10 gr-2 px-5 py-3 bg-surface">
    <div v-for="{ name, value, unit, meaning } in groups" :key="name">
      <div class="quiet">{{ name }}</div>
      <output class="value figures" :aria-label="name" aria-live="off">
        {{ draft.problems.length ? missing : formatNumber(value, 3) + (unit ?? '') }}
      </output>
      <span class="quiet ml-2">{{ meaning }}</span>
    </div>
  </div>
</template>

<style scoped>
.groups {
  min-height: 74px;
  border-top: var(--line);
}
.value {
  font-size: 20px;
  font-weight: 500;
}
</style>
