<script setup lang="ts">
import {
  mdiChartBellCurve,
  mdiFormatListBulleted,
  mdiPencilRuler,
  mdiViewGridOutline,
  mdiWeatherNight,
  mdiWeatherSunny,
} from '@mdi/js';
import IconButton from './IconButton.vue';
import { useDarkMode } from './theme.ts';

const { isDark, toggle } = useDarkMode();
const places = [
  { to: '/examples', name: 'Examples', icon: mdiViewGridOutline },
  { to: '/case', name: 'Case', icon: mdiPencilRuler },
  { to: '/runs', name: 'Runs', icon: mdiFormatListBulleted },
  { to: '/studies', name: 'Studies', icon: mdiChartBellCurve },
];
</script>

<template>
  <nav class="rail bg-surface" aria-label="Pages">
    <img src="/icon.svg" alt="Aeolian" width="32" height="32" class="mb-3" />
    <router-link v-for="{ to, name, icon } in places" :key="to" :to="to" :class="{ here: $route.path.startsWith(to) }">
      <v-icon :icon="icon" />
      {{ name }}
    </router-link>
    <v-spacer />
    <IconButton
      :icon="isDark ? mdiWeatherSunny : mdiWeatherNight"
      :label="isDark ? 'Use the light theme' : 'Use the dark theme'"
      @click="toggle"
    />
  </nav>
</template>

<style scoped>
.rail {
  display: flex;
  flex-direction: column;
  align-items: center;
  gap: 4px;
  padding: 12px 6px;
  border-right: var(--line);
}
a {
  display: grid;
  justify-items: center;
  gap: 4px;
  width: 66px;
  padding: 10px 0;
  border-radius: 8px;
  color: rgb(var(--v-theme-faint));
  font-size: 11.5px;
  text-decoration: none;
}
a:hover,
.here {
  background: rgba(var(--v-theme-primary), 0.1);
  color: rgb(var(--v-theme-primary));
}
</style>
