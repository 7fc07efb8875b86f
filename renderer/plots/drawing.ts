/** A plot that can be drawn at any size, with the places on it that lead to runs. */
import type { Inks } from '../picture/inks.ts';
import type { Size } from '../picture/view.ts';
import { figureAxes, figureSvg, type Figure } from './figure.ts';

export interface Mark {
  x: number;
  y: number;
  run: number;
  label: string;
}

export interface Drawing {
  title: string;
  svg(size: Size, ink: Inks, headed: boolean): string;
  /** In pixels of the drawing without its heading. */
  marks(size: Size, ink: Inks): Mark[];
}

/** `marks` are in the figure's own coordinates. */
export const drawingOf = (figure: Figure, marks: Mark[] = []): Drawing => ({
  title: figure.title,
  svg: (size, ink, headed) => figureSvg(figure, size, ink, headed),
  marks(size, ink) {
    const axes = marks.length ? figureAxes(figure, size, ink, false) : null;
    return marks.map((mark) => ({ ...mark, x: axes!.x(mark.x), y: axes!.y(mark.y) }));
  },
});
