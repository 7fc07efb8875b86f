/** What the desktop app remembers between starts: its window, and the case files that were opened last. */
import { readFileSync, writeFileSync } from 'node:fs';
import type { Rectangle } from 'electron';
import { z } from 'zod';

const schema = z.object({
  bounds: z
    .object({ x: z.number(), y: z.number(), width: z.number().min(400), height: z.number().min(300) })
    .optional(),
  maximized: z.boolean().default(false),
  recent: z.array(z.string()).default([]),
});

export type Remembered = z.output<typeof schema>;

/** A window is not put back on a screen that is no longer there. */
export function recall(file: string, screens: Rectangle[]): Remembered {
  try {
    const { bounds, ...rest } = schema.parse(JSON.parse(readFileSync(file, 'utf8')));
    const [x, y] = bounds ? [bounds.x + bounds.width / 2, bounds.y + 20] : [NaN, NaN];
    return screens.some((area) => x > area.x && x < area.x + area.width && y > area.y && y < area.y + area.height)
      ? { bounds, ...rest }
      : rest;
  } catch {
    return schema.parse({});
  }
}

export function remember(file: string, state: Remembered): void {
  try {
    writeFileSync(file, JSON.stringify(state));
  } catch {
    // The window then opens at its usual size, which is no reason to stop a user from quitting.
  }
}
