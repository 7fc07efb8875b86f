/**
 * Makes `task` run one at a time. Calls that come while it runs are answered by one more run afterwards, so
 * the last word is never lost and a slow host is never sent a backlog. `task` must deal with its own failures.
 */
export function oneAtATime(task: () => Promise<unknown>): () => void {
  let running = false;
  let wanted = false;
  async function drain(): Promise<void> {
    running = true;
    try {
      while (wanted) {
        wanted = false;
        await task();
      }
    } finally {
      running = false;
    }
  }
  return () => {
    wanted = true;
    if (!running) void drain();
  };
}
