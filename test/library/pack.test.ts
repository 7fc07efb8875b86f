import { expect, test } from 'vitest';
import { pack, unpack } from '../../src/library/pack.ts';

test('typed arrays come back with their kind and their bits, wherever they lie in the message', () => {
  const arrays = [Float64Array.of(-0, 5e-324), Float32Array.of(1 / 3), Uint32Array.of(2 ** 32 - 1), Int32Array.of(-1)];
  const value = { odd: 'abc', arrays, part: Int32Array.of(1, 2, 3).subarray(1), empty: new Float64Array(0) };
  expect(unpack(Buffer.from(pack(value)))).toEqual(value);
});

test('a kind of array that would not come back as it was is refused', () => {
  expect(() => pack({ flags: Int16Array.of(1) })).toThrow(/Int16Array/);
});
