/** Light and dark, and the defaults that make every control look alike. */
import { useLocalStorage, usePreferredDark } from '@vueuse/core';
import { computed, watchEffect } from 'vue';
import { createVuetify, useTheme } from 'vuetify';
import { aliases, mdi } from 'vuetify/iconsets/mdi-svg';
import { inks, type Inks } from '../picture/inks.ts';

const fromInks = ({ flow, faint, text, surface }: Inks) => ({
  surface,
  primary: flow,
  info: flow,
  faint,
  'on-surface': text,
  'on-background': text,
});
const light = { background: '#f4f6f8', error: '#b3261e', warning: '#8f5200', success: '#2c7136' };
const dark = { background: '#10151b', error: '#f59a93', warning: '#f2b866', success: '#82cc88' };
const field = { variant: 'outlined', density: 'compact', hideDetails: 'auto', color: 'primary' };

export const vuetify = createVuetify({
  icons: { defaultSet: 'mdi', aliases, sets: { mdi } },
  theme: {
    themes: {
      light: { colors: { ...light, ...fromInks(inks.light) }, variables: { 'medium-emphasis-opacity': 0.75 } },
      dark: { colors: { ...dark, ...fromInks(inks.dark), 'on-primary': '#0b1a22', 'on-error': '#2b0b08' } },
    },
  },
  defaults: {
    global: { ripple: false },
    VAlert: { variant: 'tonal', density: 'compact', iconSize: 20 },
    VBtn: { variant: 'text', rounded: 'lg' },
    VBtnToggle: {
      density: 'compact',
      variant: 'outlined',
      color: 'primary',
      divided: true,
      mandatory: true,
      VBtn: { rounded: 0 },
    },
    VCard: { rounded: 'lg' },
    VCheckbox: { density: 'compact', hideDetails: true, color: 'primary' },
    VAutocomplete: field,
    VSelect: field,
    VTabs: { color: 'primary', density: 'compact', VBtn: { rounded: 0 } },
    VTextarea: field,
    VTextField: { ...field, autocomplete: 'off', spellcheck: false },
  },
});

export function useInks() {
  const { current } = useTheme();
  return computed(() => (current.value.dark ? inks.dark : inks.light));
}

/** Follows the system until the user chooses. */
export function useDarkMode() {
  const theme = useTheme();
  const preferred = usePreferredDark();
  const chosen = useLocalStorage<'light' | 'dark' | 'system'>('aeolian.theme', 'system');
  const isDark = computed(() => (chosen.value === 'system' ? preferred.value : chosen.value === 'dark'));
  watchEffect(() => void theme.change(isDark.value ? 'dark' : 'light'));
  return { isDark, toggle: () => (chosen.value = isDark.value ? 'light' : 'dark') };
}
