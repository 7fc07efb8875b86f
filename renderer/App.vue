<script setup lang="ts">
import MessageLayer from './shell/MessageLayer.vue';
import NavigationRail from './shell/NavigationRail.vue';
</script>

<template>
  <v-app>
    <div class="window">
      <NavigationRail />
      <main><router-view :key="$route.path" /></main>
    </div>
    <MessageLayer />
  </v-app>
</template>

<style scoped>
.window {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
}
</style>
