/** What the window tells or asks the user, whichever page is open. */
import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';

export interface Question {
  title: string;
  text: string;
  /** The word on the button that agrees. */
  action: string;
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const useMessages = defineStore('messages', () => {
  const failure = ref<string | null>(null);
  const question = shallowRef<(Question & { answer: (agreed: boolean) => void }) | null>(null);

  const notice = shallowRef<{ text: string; action?: { label: string; act: () => unknown } } | null>(null);
  const tell = (text: string, action?: { label: string; act: () => unknown }) => void (notice.value = { text, action });

  /** Does what the user asked for, and shows why if it could not be done. */
  async function attempt<T>(action: () => Promise<T>): Promise<T | undefined> {
    try {
      return await action();
    } catch (error) {
      failure.value = messageOf(error);
      return undefined;
    }
  }

  async function confirm(asked: Question): Promise<boolean> {
    const agreed = await new Promise<boolean>((answer) => (question.value = { ...asked, answer }));
    question.value = null;
    return agreed;
  }

  return { failure, question, notice, tell, attempt, confirm };
});
