<script setup lang="ts">
import { formatNumber } from '../format.ts';
import { useDraft } from './draft.ts';
import KeyField from './KeyField.vue';
import ProblemNote from './ProblemNote.vue';

const draft = useDraft();
const chosen = (key: 'speed' | 'length') => (draft.resolved ? formatNumber(draft.resolved.reference[key]) : '');
</script>

<template>
  <div class="fields">
    <KeyField :path="['fluid', 'density']" label="Density" otherwise="1" />
    <KeyField :path="['fluid', 'kinematicViscosity']" label="Kinematic viscosity" />
  </div>
  <ProblemNote :path="['fluid']" />
  <p class="quiet">Use any consistent units. Masses and forces are per unit span.</p>
  <h3>Reference values</h3>
  <div class="fields">
    <KeyField :path="['reference', 'speed']" label="Reference speed U" :otherwise="chosen('speed')" />
    <KeyField :path="['reference', 'length']" label="Reference length L" :otherwise="chosen('length')" />
  </div>
  <ProblemNote :path="['reference']" />
  <p class="quiet">They scale the coefficients. Left empty, they are the inlet's speed and the first body's size.</p>
</template>
