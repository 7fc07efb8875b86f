/**
 * Values as MessagePack, with typed arrays as their own little-endian bytes. It is the form of the library's blobs
 * and of the browser host's replies.
 */
import { decode, encode, ExtensionCodec } from '@msgpack/msgpack';

/** A kind's place here is its stored extension type, so add new kinds at the end. */
const kinds = [Float64Array, Float32Array, Uint32Array, Int32Array];

const extensionCodec = new ExtensionCodec();
kinds.forEach((Kind, type) =>
  extensionCodec.register({
    type,
    encode: (value) =>
      value instanceof Kind ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : null,
    // The copy aligns the numbers.
    decode: (bytes) => new Kind(new Uint8Array(bytes).buffer),
  }),
);

// MessagePack would take any other typed array for plain bytes, and give back something else without a word.
extensionCodec.register({
  type: 127,
  encode(value) {
    if (!ArrayBuffer.isView(value) || value instanceof Uint8Array) return null;
    throw new TypeError(`${value.constructor.name} is not among the kinds of array that can be packed.`);
  },
  decode: () => null,
});

/** The bytes of the arrays in a value, to the depth at which frames and checkpoints hold them. */
function bulkOf(value: unknown, depth = 3): number {
  if (ArrayBuffer.isView(value)) return value.byteLength + 64;
  if (!depth || typeof value !== 'object' || !value || Array.isArray(value)) return 0;
  return Object.values(value).reduce((sum: number, part) => sum + bulkOf(part, depth - 1), 0);
}

/** With room from the start, since the encoder would copy all that it holds each time that it grows. */
export const pack = (value: unknown): Uint8Array =>
  encode(value, { extensionCodec, ignoreUndefined: true, initialBufferSize: 4096 + bulkOf(value) });

export const unpack = (bytes: Uint8Array): unknown => decode(bytes, { extensionCodec });
