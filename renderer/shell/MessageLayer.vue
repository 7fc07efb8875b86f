<script setup lang="ts">
import { storeToRefs } from 'pinia';
import { useMessages } from './messages.ts';

const { failure, question, notice } = storeToRefs(useMessages());

function act(): void {
  notice.value?.action?.act();
  notice.value = null;
}
</script>

<template>
  <v-dialog
    v-if="question"
    model-value
    max-width="440"
    :aria-label="question.title"
    @update:model-value="question.answer(false)"
  >
    <v-card :title="question.title" :text="question.text" class="text-pre-line">
      <v-card-actions>
        <v-btn @click="question.answer(false)">Cancel</v-btn>
        <v-btn color="error" variant="flat" @click="question.answer(true)">{{ question.action }}</v-btn>
      </v-card-actions>
    </v-card>
  </v-dialog>
  <v-snackbar v-if="notice" :key="notice.text" model-value :timeout="12000" @update:model-value="notice = null">
    {{ notice.text }}
    <template v-if="notice.action" #actions
      ><v-btn @click="act">{{ notice.action.label }}</v-btn></template
    >
  </v-snackbar>
  <v-snackbar :model-value="failure !== null" color="error" :timeout="-1">
    <span class="text-pre-line">{{ failure }}</span>
    <template #actions><v-btn @click="failure = null">Close</v-btn></template>
  </v-snackbar>
</template>
