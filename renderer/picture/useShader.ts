import { onScopeDispose, ref, shallowRef } from 'vue';
import { messageOf } from '../shell/messages.ts';
import type { Shader } from './shading.ts';

/** Babylon.js is large, so it is loaded when the first field is wanted. */
export const loadShader = async (): Promise<Shader> => (await import('./shading.ts')).createShader();

export function useShader() {
  const shader = shallowRef<Shader | null>(null);
  const failure = ref<string | null>(null);
  const loading = loadShader().then(
    (loaded) => (shader.value = loaded),
    (error) =>
      void (failure.value = `The flow cannot be drawn without WebGL (${messageOf(error)}). Turn it on in the browser.`),
  );
  onScopeDispose(async () => (await loading)?.dispose());
  return { shader, failure };
}
