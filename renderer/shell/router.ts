import { createRouter, createWebHashHistory } from 'vue-router';
import ComparePage from '../compare/ComparePage.vue';
import GalleryPage from '../gallery/GalleryPage.vue';
import LibraryPage from '../library/LibraryPage.vue';
import RunPage from '../run/RunPage.vue';
import SetupPage from '../setup/SetupPage.vue';
import ModesPage from '../pod/ModesPage.vue';
import StudiesPage from '../studies/StudiesPage.vue';
import StudyPage from '../studies/StudyPage.vue';

export const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    { path: '/examples', component: GalleryPage },
    { path: '/case', component: SetupPage },
    { path: '/runs', component: LibraryPage },
    { path: '/runs/:run(\\d+)', component: RunPage, props: ({ params }) => ({ run: Number(params.run) }) },
    {
      path: '/runs/:a(\\d+)/:b(\\d+)',
      component: ComparePage,
      props: ({ params }) => ({ runs: [params.a, params.b].map(Number) }),
    },
    { path: '/runs/:run(\\d+)/modes', component: ModesPage, props: ({ params }) => ({ run: Number(params.run) }) },
    { path: '/studies', component: StudiesPage },
    { path: '/studies/:study(\\d+)', component: StudyPage, props: ({ params }) => ({ study: Number(params.study) }) },
    { path: '/:other(.*)*', redirect: '/examples' },
  ],
});
