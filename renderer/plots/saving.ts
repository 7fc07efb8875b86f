/** A plot as a file. */
import { fileName } from '../format.ts';
import { inks } from '../picture/inks.ts';
import type { Size } from '../picture/view.ts';
import { pngOf, saveFile } from '../shell/files.ts';
import { figureCsv, figureSvg, svgUrl, type Figure } from './figure.ts';

export const paperSize: Size = { width: 720, height: 420 };

async function rasterised(svg: string): Promise<Blob> {
  const image = Object.assign(new Image(), { src: svgUrl(svg) });
  await image.decode();
  const canvas = Object.assign(document.createElement('canvas'), {
    width: 3 * paperSize.width,
    height: 3 * paperSize.height,
  });
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return pngOf(canvas);
}

export const savingActions = (title: () => string, csv: () => string, svg: () => string) => [
  { title: 'Its numbers (CSV)', act: () => saveFile(fileName(title(), 'csv'), csv(), 'text/csv') },
  {
    title: 'A figure (PNG)',
    act: async () => saveFile(fileName(title(), 'png'), await rasterised(svg()), 'image/png'),
  },
  { title: 'A figure (SVG)', act: () => saveFile(fileName(title(), 'svg'), svg(), 'image/svg+xml') },
];

/** Figures are saved for paper, whatever the theme. */
export const figureActions = (figure: () => Figure) =>
  savingActions(
    () => figure().title,
    () => figureCsv(figure()),
    () => figureSvg(figure(), paperSize, inks.light),
  );
