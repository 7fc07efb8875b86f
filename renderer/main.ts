import './shell/no-eval.ts';
import 'vuetify/styles';
import '@fontsource-variable/inter/wght.css';
import './style.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './App.vue';
import { font } from './picture/inks.ts';
import { router } from './shell/router.ts';
import { vuetify } from './shell/theme.ts';

// Text on a canvas is not drawn again when its typeface arrives.
await document.fonts.load(font(12));
createApp(App).use(createPinia()).use(router).use(vuetify).mount('#app');
