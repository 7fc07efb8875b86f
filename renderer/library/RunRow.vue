<script setup lang="ts">
import { mdiDeleteOutline, mdiPencilOutline, mdiPlay } from '@mdi/js';
import { useRouter } from 'vue-router';
import type { RunState } from '../../src/commands/table.ts';
import { formatNumber, missing } from '../format.ts';
import { statuses } from '../run/status.ts';
import StatusChip from '../run/StatusChip.vue';
import { useRunActions } from '../run/useRunActions.ts';
import IconButton from '../shell/IconButton.vue';

const props = defineProps<{ run: RunState }>();
const router = useRouter();
const { busy, send, remove, editCopy } = useRunActions();
const started = new Date(props.run.created).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

async function resume(): Promise<void> {
  if (await send('resumeRun', props.run.run)) await router.push(`/runs/${props.run.run}`);
}
</script>

<template>
  <tr class="figures">
    <td>{{ run.run }}</td>
    <td>
      <router-link :to="`/runs/${run.run}`" class="text-primary font-weight-medium">{{ run.name }}</router-link>
    </td>
    <td>
      <StatusChip :status="run.status" />
      <span v-if="run.status !== 'done'" class="quiet ml-2"
        >{{ Math.floor(100 * (run.checking ?? run.progress)) }}%</span
      >
    </td>
    <td>{{ started }}</td>
    <td class="text-right">{{ run.time ? formatNumber(run.time) : missing }}</td>
    <td class="text-right">{{ run.nodes ? run.nodes.toLocaleString('en') : missing }}</td>
    <td class="text-right text-no-wrap">
      <v-btn
        v-if="statuses[run.status].resumable"
        :prepend-icon="mdiPlay"
        size="small"
        color="primary"
        :disabled="busy"
        @click="resume"
        >Resume</v-btn
      >
      <v-btn :prepend-icon="mdiPencilOutline" size="small" @click="editCopy(run.run)">Edit a copy</v-btn>
      <IconButton :icon="mdiDeleteOutline" :label="`Delete run ${run.run}`" :disabled="busy" @click="remove(run)" />
    </td>
  </tr>
</template>
