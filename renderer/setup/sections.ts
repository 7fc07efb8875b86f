/** The form's tabs, and the keys of the case that each edits. */
import BodiesSection from './BodiesSection.vue';
import DomainSection from './DomainSection.vue';
import FluidSection from './FluidSection.vue';
import ProbesSection from './ProbesSection.vue';
import TimeSection from './TimeSection.vue';

export const sections = [
  { name: 'Fluid', component: FluidSection, keys: ['fluid', 'reference'] },
  { name: 'Domain', component: DomainSection, keys: ['domain'] },
  { name: 'Bodies', component: BodiesSection, keys: ['bodies'] },
  { name: 'Probes', component: ProbesSection, keys: ['probes'] },
  { name: 'Time', component: TimeSection, keys: ['time', 'accuracy', 'seed', 'numerics', 'initial'] },
];
