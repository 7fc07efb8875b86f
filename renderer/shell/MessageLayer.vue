<script setup lang="ts">
import { storeToRefs } from 'pinia';
import { useMessages } from './messages.ts';

const { failure, question } = storeToRefs(useMessages());
</script>

<template>
  <v-dialog
    v-if="question"
    model-value
    max-width="440"
    :aria-label="question.title"
    @update:model-value="question.answer(false)"
  >
    <v-card :title="question.title" :text="question.text">
      <v-card-actions>
        <v-btn @click="question.answer(false)">Cancel</v-btn>
        <v-btn color="error" variant="flat" @click="question.answer(true)">{{ question.action }}</v-btn>
      </v-card-actions>
    </v-card>
  </v-dialog>
  <v-snackbar :model-value="failure !== null" color="error" :timeout="-1">
    <span class="text-pre-line">{{ failure }}</span>
    <template #actions><v-btn @click="failure = null">Close</v-btn></template>
  </v-snackbar>
</template>
