<script setup lang="ts">
import PageFrame from '../shell/PageFrame.vue';
import RunRow from './RunRow.vue';
import { useRuns } from './useRuns.ts';

const runs = useRuns();
</script>

<template>
  <PageFrame title="Runs">
    <div class="overflow-y-auto pa-5">
      <v-table v-if="runs?.length" class="border rounded-lg" hover>
        <thead>
          <tr>
            <th v-for="name in ['Run', 'Case', 'Status', 'Started']" :key="name" scope="col">{{ name }}</th>
            <th v-for="name in ['Time reached', 'Nodes', 'Actions']" :key="name" scope="col" class="text-right">
              {{ name }}
            </th>
          </tr>
        </thead>
        <tbody>
          <RunRow v-for="run in runs" :key="run.run" :run="run" />
        </tbody>
      </v-table>
      <v-empty-state v-else-if="runs" title="No runs yet" text="Every run is kept here, to replay, resume or copy.">
        <template #actions><v-btn to="/examples" color="primary" variant="flat">Pick an example</v-btn></template>
      </v-empty-state>
    </div>
  </PageFrame>
</template>
