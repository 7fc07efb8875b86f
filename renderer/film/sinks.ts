/** The kinds of file that a film can be. Each takes the pictures of one canvas in turn. */
import { Zip, ZipPassThrough } from 'fflate';
import { applyPalette, GIFEncoder, quantize } from 'gifenc';
import {
  BufferTarget,
  CanvasSource,
  canEncodeVideo,
  Mp4OutputFormat,
  Output,
  Quality,
  WebMOutputFormat,
} from 'mediabunny';
import { pngOf } from '../shell/files.ts';
import type { FilmFormat } from './plan.ts';

export interface Sink {
  extension: string;
  add(index: number): Promise<void>;
  finish(): Promise<Blob>;
  cancel?(): Promise<void>;
}

/** H.264 plays everywhere, but it takes even sizes only and some browsers have no encoder for it. */
async function chooseCodec({ width, height }: HTMLCanvasElement, format: 'mp4' | 'webm') {
  const even = width % 2 === 0 && height % 2 === 0;
  for (const codec of format === 'webm'
    ? (['vp9', 'vp8'] as const)
    : ([...(even ? (['avc'] as const) : []), 'vp9', 'av1'] as const))
    if (await canEncodeVideo(codec, { width, height })) return codec;
  throw new Error(
    `This browser cannot encode ${format.toUpperCase()} at ${width} × ${height}. Try another format or a smaller size, or use Chromium.`,
  );
}

async function video(canvas: HTMLCanvasElement, rate: number, extension: 'mp4' | 'webm'): Promise<Sink> {
  const target = new BufferTarget();
  const output = new Output({
    format: extension === 'mp4' ? new Mp4OutputFormat({ fastStart: 'in-memory' }) : new WebMOutputFormat(),
    target,
  });
  const source = new CanvasSource(canvas, {
    codec: await chooseCodec(canvas, extension),
    quality: new Quality('very-high'),
  });
  output.addVideoTrack(source, { frameRate: rate });
  await output.start();
  return {
    extension,
    add: (index) => source.add(index / rate, 1 / rate),
    finish: () => output.finalize().then(() => new Blob([target.buffer!], { type: `video/${extension}` })),
    cancel: async () => (output.state === 'started' ? output.cancel() : undefined),
  };
}

/** A GIF counts in hundredths of a second, so its delays vary to keep the rate. */
function gif(canvas: HTMLCanvasElement, rate: number): Sink {
  const [encoder, { width, height }] = [GIFEncoder(), canvas];
  const clock = (index: number) => 10 * Math.round((100 * index) / rate);
  return {
    extension: 'gif',
    async add(index) {
      const { data } = canvas.getContext('2d')!.getImageData(0, 0, width, height);
      const palette = quantize(data, 256);
      encoder.writeFrame(applyPalette(data, palette), width, height, {
        palette,
        delay: clock(index + 1) - clock(index),
        repeat: 0,
      });
    },
    finish: async () => (encoder.finish(), new Blob([encoder.bytes()], { type: 'image/gif' })),
  };
}

function pictures(canvas: HTMLCanvasElement): Sink {
  let whole = new Blob();
  const zip = new Zip(
    (_, bytes) => (whole = new Blob([whole, bytes as Uint8Array<ArrayBuffer>], { type: 'application/zip' })),
  );
  return {
    extension: 'zip',
    async add(index) {
      const entry = new ZipPassThrough(`frame-${String(index + 1).padStart(5, '0')}.png`);
      zip.add(entry);
      entry.push(new Uint8Array(await (await pngOf(canvas)).arrayBuffer()), true);
    },
    finish: async () => (zip.end(), whole),
  };
}

export const openSink = async (format: FilmFormat, canvas: HTMLCanvasElement, rate: number): Promise<Sink> =>
  format === 'gif' ? gif(canvas, rate) : format === 'png' ? pictures(canvas) : video(canvas, rate, format);
