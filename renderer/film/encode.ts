/** Paints a run frame by frame, away from the screen, and encodes the pictures. */
import {
  BufferTarget,
  CanvasSource,
  canEncodeVideo,
  Mp4OutputFormat,
  Output,
  Quality,
  WebMOutputFormat,
} from 'mediabunny';
import type { FrameList } from '../../src/commands/table.ts';
import type { Bounds } from '../../src/geometry/outline.ts';
import type { Inks } from '../picture/inks.ts';
import { paintFlow, type Look } from '../picture/pictures.ts';
import { loadShader } from '../picture/useShader.ts';
import { fitView, type Size } from '../picture/view.ts';
import type { Flows } from '../replay/flows.ts';
import { frameTimes, type FilmPlan } from './plan.ts';

export interface Subject {
  flows: Flows;
  frames: FrameList;
  look: Look;
  region: Bounds;
}

export interface Film {
  bytes: ArrayBuffer;
  extension: 'mp4' | 'webm';
}

/** H.264 plays everywhere, but it takes even sizes only and some browsers have no encoder for it. */
async function chooseFormat({ width, height }: Size) {
  const can = (codec: 'avc' | 'vp9' | 'vp8', size: Size = { width, height }) => canEncodeVideo(codec, size);
  const even = { width: width + (width % 2), height: height + (height % 2) };
  const hasH264 = await can('avc', even);
  if (hasH264 && even.width === width && even.height === height) return { codec: 'avc', extension: 'mp4' } as const;
  if (await can('vp9')) return { codec: 'vp9', extension: hasH264 ? 'mp4' : 'webm' } as const;
  if (await can('vp8')) return { codec: 'vp8', extension: 'webm' } as const;
  throw new Error(`This browser cannot encode a film of ${width} × ${height}. Try a smaller size, or use Chromium.`);
}

/** Resolves to null if `signal` cancels it. */
export async function encodeFilm(
  { flows, frames, look, region }: Subject,
  plan: FilmPlan,
  { ink, signal, onProgress }: { ink: Inks; signal: AbortSignal; onProgress: (share: number) => void },
): Promise<Film | null> {
  const { width, height, rate } = plan;
  const { codec, extension } = await chooseFormat(plan);
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  // Lettering and lines take the same share of a large film as of a small one.
  const density = Math.max(1, Math.min(width / 960, height / 540));
  const view = fitView(region, { width: width / density, height: height / density });
  const easel = { context: canvas.getContext('2d', { alpha: false })!, view, ink, density };

  const target = new BufferTarget();
  const format = extension === 'mp4' ? new Mp4OutputFormat({ fastStart: 'in-memory' }) : new WebMOutputFormat();
  const output = new Output({ format, target });
  const source = new CanvasSource(canvas, { codec, quality: new Quality('very-high') });
  output.addVideoTrack(source, { frameRate: rate });

  const shader = await loadShader();
  try {
    await output.start();
    const times = frameTimes(plan);
    for (const [k, time] of times.entries()) {
      if (signal.aborted) return null;
      paintFlow(easel, shader, await flows.at(frames, time), look);
      await source.add(k / rate, 1 / rate);
      onProgress((k + 1) / times.length);
      // Lets the page show the progress and hear a press of Cancel.
      await new Promise((resume) => setTimeout(resume));
    }
    await output.finalize();
    return signal.aborted ? null : { bytes: target.buffer!, extension };
  } finally {
    shader.dispose();
    if (output.state === 'started') await output.cancel();
  }
}
