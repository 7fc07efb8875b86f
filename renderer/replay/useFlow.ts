import { ref, shallowRef, watch, type Ref } from 'vue';
import type { FrameList } from '../../src/commands/table.ts';
import type { Flow } from '../picture/range.ts';
import { oneAtATime } from '../shell/latest.ts';
import { messageOf } from '../shell/messages.ts';
import type { Flows } from './flows.ts';

/** The flow at the time asked for. While a frame is on its way, the one before stays on show. */
export function useFlow(flows: Flows, frames: Ref<FrameList>, time: () => number) {
  const flow = shallowRef<Flow | null>(null);
  const failure = ref<string | null>(null);
  let shown: number | undefined;
  const load = oneAtATime(async () => {
    const wanted = time();
    if (!frames.value.steps.length || wanted === shown) return;
    try {
      flow.value = await flows.at(frames.value, wanted);
      shown = wanted;
      failure.value = null;
    } catch (error) {
      failure.value = messageOf(error);
    }
  });
  watch([frames, time], load, { immediate: true });
  return { flow, failure };
}
