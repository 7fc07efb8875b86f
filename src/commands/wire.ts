/** Replies as MessagePack, so that typed arrays cross HTTP as their own bytes. */
import { decode, encode, ExtensionCodec } from '@msgpack/msgpack';

const extensionCodec = new ExtensionCodec();
[Float64Array, Float32Array, Uint32Array, Int32Array].forEach((Kind, type) =>
  extensionCodec.register({
    type,
    encode: (value) =>
      value instanceof Kind ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : null,
    // The copy aligns the numbers.
    decode: (bytes) => new Kind(new Uint8Array(bytes).buffer),
  }),
);

export const toWire = (value: unknown): Uint8Array => encode(value, { extensionCodec, ignoreUndefined: true });

export const fromWire = (bytes: Uint8Array): unknown => decode(bytes, { extensionCodec });
