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

export const pack = (value: unknown): Uint8Array => encode(value, { extensionCodec, ignoreUndefined: true });

export const unpack = (bytes: Uint8Array): unknown => decode(bytes, { extensionCodec });
