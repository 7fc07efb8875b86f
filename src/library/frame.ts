/** A frame as stored: each of its fields, by name, in 16 bits a value, differenced and deflated. */
import { constants, deflateRawSync, inflateRawSync } from 'node:zlib';
import { RunError } from '../case/errors.ts';
import type { Frame } from '../case/results.ts';
import { pack, unpack } from './pack.ts';

/** f = knee · sinh(low + step · code), or f = low + step · code where `knee` is 0. */
interface StoredField {
  knee: number;
  low: number;
  step: number;
  /** Each code is stored less the one this many places before it. */
  stride: number;
  /** The low bytes of all the differences, then the high bytes. */
  bytes: Uint8Array;
}

interface StoredFrame {
  plain: Record<string, unknown>;
  fields: Record<string, StoredField>;
}

/**
 * Vorticity in the far wake is thousands of times weaker than at a wall. Above this share of its greatest
 * magnitude it is kept to a relative accuracy, and below it to an absolute one.
 */
const knees: Partial<Record<string, number>> = { omega: 1e-4 };
const strides: Partial<Record<string, number>> = { displacement: 2 };

function encodeField(name: string, values: Float32Array, time: number): StoredField {
  const count = values.length;
  let [min, max] = [Infinity, -Infinity];
  for (let i = 0; i < count; i++) {
    min = Math.min(min, values[i]);
    max = Math.max(max, values[i]);
  }
  if (!Number.isFinite(max - min)) {
    throw new RunError('not-finite', {
      cause: `The field "${name}" stopped being a number at t = ${time}.`,
      remedy: 'Run the case again at a higher accuracy or with a shorter time step.',
    });
  }
  const knee = (knees[name] ?? 0) * Math.max(-min, max);
  const squeeze = (value: number) => (knee ? Math.asinh(value / knee) : value);
  const step = (squeeze(max) - squeeze(min)) / 0xfffe;
  // Zero is put on a code, so that fluid at rest and fixed nodes stay exactly so.
  const low = step && min < 0 && max >= 0 ? step * Math.floor(squeeze(min) / step) : squeeze(min);
  const stride = strides[name] ?? 1;
  const codes = new Uint16Array(count);
  const planes = new Uint8Array(2 * count);
  for (let i = 0; i < count; i++) {
    codes[i] = step ? Math.round((squeeze(values[i]) - low) / step) : 0;
    const difference = ((codes[i] - (i < stride ? 0 : codes[i - stride])) << 16) >> 16;
    const zigzag = (difference << 1) ^ (difference >> 15);
    planes[i] = zigzag;
    planes[count + i] = zigzag >> 8;
  }
  return { knee, low, step, stride, bytes: deflateRawSync(planes, { strategy: constants.Z_RLE }) };
}

function decodeField({ knee, low, step, stride, bytes }: StoredField): Float32Array {
  const planes = inflateRawSync(bytes);
  const count = planes.length / 2;
  const codes = new Uint16Array(count);
  const values = new Float32Array(count);
  for (let i = 0; i < count; i++) {
    const zigzag = planes[i] | (planes[count + i] << 8);
    codes[i] = ((zigzag >> 1) ^ -(zigzag & 1)) + (i < stride ? 0 : codes[i - stride]);
    const squeezed = low + step * codes[i];
    values[i] = knee ? knee * Math.sinh(squeezed) : squeezed;
  }
  return values;
}

/** Throws a RunError rather than store a value that is not finite. */
export function encodeFrame(frame: Frame): Uint8Array {
  const stored: StoredFrame = { plain: {}, fields: {} };
  for (const [name, value] of Object.entries(frame)) {
    if (value instanceof Float32Array) stored.fields[name] = encodeField(name, value, frame.time);
    else stored.plain[name] = value;
  }
  return pack(stored);
}

export function decodeFrame(bytes: Uint8Array): Frame {
  const { plain, fields } = unpack(bytes) as StoredFrame;
  const decoded = Object.entries(fields).map(([name, field]) => [name, decodeField(field)] as const);
  return { ...plain, ...Object.fromEntries(decoded) } as unknown as Frame;
}
