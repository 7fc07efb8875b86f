/** What a reader of outlines gives. */
import type { Outline } from '../geometry/outline.ts';

export interface Drawing {
  /** The closed outlines, in the file's order and its own coordinates. */
  outlines: Outline[];
  /** The unit of length, where the file states one. Coordinates are never converted. */
  units?: string;
  /** What was left out or assumed. */
  notes: string[];
}
