/** The time that a run has left, from its recent pace. */

const secondsRemembered = 15;

export class Pace {
  readonly #marks: { seconds: number; progress: number }[] = [];

  /** Notes the progress at this reading of the clock. Returns null until there is a pace. */
  secondsLeft(seconds: number, progress: number): number | null {
    const marks = this.#marks;
    marks.push({ seconds, progress });
    while (marks.length > 2 && seconds - marks[1].seconds > secondsRemembered) marks.shift();
    const gained = progress - marks[0].progress;
    return gained > 0 ? ((1 - progress) * (seconds - marks[0].seconds)) / gained : null;
  }
}

/** In seconds. */
export const clock = (): number => performance.now() / 1000;
