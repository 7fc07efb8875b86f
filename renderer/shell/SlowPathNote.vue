<script setup lang="ts">
import { computedAsync } from '@vueuse/core';
import { host } from './host.ts';
import { useMessages } from './messages.ts';

const { attempt } = useMessages();
const native = computedAsync(async () => (await attempt(() => host.request('hostInfo', {})))?.native);
</script>

<template>
  <v-alert v-if="native?.path === 'typescript'" type="warning" rounded="0" class="flex-0-0">
    Runs take the slow path: {{ native.reason ?? 'the native addon is not in use' }}.
  </v-alert>
</template>
